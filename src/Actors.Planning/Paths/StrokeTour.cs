using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Paths;

/// <summary>One way to paint a line: its starting point, and its trace, which is built only if it is chosen.</summary>
public readonly record struct LineCandidate(Point Start, Func<Trace> Trace);

/// <summary>Orders lines by always going to the nearest, and joins two where the can may stay open.</summary>
public static class StrokeTour
{
    private const double LoopEntrySpacing = 0.02; // m

    /// <summary>A timed line runs as it was drawn, a loop may start anywhere, and others at either end.</summary>
    public static IEnumerable<LineCandidate> Candidates(Trace line)
    {
        var points = line.Points;
        if (line.IsTimed)
            return [new LineCandidate(points[0], () => line)];
        if (points[0] != points[^1] || points.Length < 3)
            return [new(points[0], () => line), new(points[^1], () => Trace.Untimed(points.Reverse()))];
        var distances = line.Distances();
        return Enumerable.Range(0, (int)(distances[^1] / LoopEntrySpacing) + 1).Select(i => i * LoopEntrySpacing)
            .Select(start => new LineCandidate(line.At(distances, start).Point, () => Trace.Untimed([
                .. line.Between(distances, start, distances[^1]).Points,
                .. line.Between(distances, 0, start).Points])));
    }

    /// <param name="lines">For each line, the ways to paint it.</param>
    public static List<Trace> Through(
        IEnumerable<IEnumerable<LineCandidate>> lines, Point start, Func<Point, Point, bool> canJoin)
    {
        var candidates = new PointTree<(int Line, LineCandidate Candidate)>(
            lines.SelectMany((line, index) => line.Select(candidate => (candidate.Start, (index, candidate)))));
        HashSet<int> painted = [];
        List<List<Trace>> strokes = [];
        for (var here = start; !candidates.IsEmpty;)
        {
            var (line, candidate) = candidates.TakeNearest(here);
            if (!painted.Add(line))
                continue;
            var trace = candidate.Trace();
            if (strokes is not [.., [{ IsTimed: false }, ..]] || trace.IsTimed || !canJoin(here, candidate.Start))
                strokes.Add([]);
            strokes[^1].Add(trace);
            here = trace.Points[^1];
        }

        return strokes.ConvertAll(parts => parts is [var only] ? only : Trace.Untimed(parts.SelectMany(p => p.Points)));
    }
}
