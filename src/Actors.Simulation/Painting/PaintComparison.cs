using System.Numerics;

namespace GtgActors.Simulation.Painting;

/// <summary>How the true paint of a disturbed job differs from that of an undisturbed one.</summary>
/// <param name="Coverage">The share of the undisturbed line, by length, that has paint within <see cref="Covered"/>.</param>
/// <param name="Astray">The painted points that are farther than <see cref="OnPath"/> from the undisturbed line.</param>
/// <param name="Twice">For each stroke that began behind the end of the one before, the length painted again.</param>
internal sealed record PaintComparison(double Coverage, IReadOnlyList<Vector2> Astray, IReadOnlyList<double> Twice)
{
    /// <summary>Half the width of the narrower line.</summary>
    public const float Covered = 0.010f;

    /// <summary>The repeatability that the paper asks for.</summary>
    public const float OnPath = 0.025f;

    // In samples: how far a stroke may start from where the last one ended, and how far one sample may advance.
    private const int JoinWindow = 1000;
    private const int StepWindow = 8;

    /// <summary>Both are strokes of the nozzle's true places, evenly spaced in time and in the order painted.</summary>
    public static PaintComparison Of(IEnumerable<IReadOnlyList<Vector2>> undisturbed, IEnumerable<IReadOnlyList<Vector2>> actual)
    {
        var (line, strokes) = (Flatten(undisturbed), actual.ToList());
        var (nearLine, nearPaint) = (new PointGrid(line.Select(p => p.Place)), new PointGrid(strokes.SelectMany(s => s)));
        var covered = line.Zip(line.Skip(1)).Where(pair => nearPaint.HasWithin(Covered, pair.Second.Place))
            .Sum(pair => pair.Second.Along - pair.First.Along);
        return new PaintComparison(
            covered / line[^1].Along,
            [.. strokes.SelectMany(stroke => stroke).Where(point => !nearLine.HasWithin(OnPath, point))],
            [.. Overlaps(line, strokes)]);
    }

    private static List<(Vector2 Place, double Along)> Flatten(IEnumerable<IReadOnlyList<Vector2>> strokes)
    {
        var (line, along) = (new List<(Vector2, double)>(), 0.0);
        foreach (var stroke in strokes)
        {
            for (var i = 0; i < stroke.Count; i++)
                line.Add((stroke[i], along += i == 0 ? 0 : Vector2.Distance(stroke[i - 1], stroke[i])));
        }

        return line;
    }

    // Follows the actual paint along the undisturbed line in order, so that a line which crosses itself is no overlap.
    private static IEnumerable<double> Overlaps(List<(Vector2 Place, double Along)> line, List<IReadOnlyList<Vector2>> strokes)
    {
        var reached = 0;
        foreach (var stroke in strokes)
        {
            var at = Start(line, stroke, reached);
            if (line[reached].Along - line[at].Along is > 0 and var twice)
                yield return twice;
            foreach (var point in stroke)
            {
                var next = Enumerable.Range(at, Math.Min(StepWindow, line.Count - at)).MinBy(i => Vector2.Distance(line[i].Place, point));
                if (Vector2.Distance(line[next].Place, point) > Covered)
                    continue;
                (at, reached) = (next, Math.Max(reached, next));
            }
        }
    }

    // A stroke's start is told by its first points together, as one alone could lie on a neighbouring line too.
    private static int Start(List<(Vector2 Place, double Along)> line, IReadOnlyList<Vector2> stroke, int reached)
    {
        var (from, to) = (Math.Max(0, reached - JoinWindow), Math.Min(line.Count, reached + JoinWindow));
        double Misfit(int start) => (10 * Vector2.Distance(line[start].Place, stroke[0]))
            + stroke.Take(20).Select((point, i) => Vector2.Distance(line[Math.Min(start + i, line.Count - 1)].Place, point)).Average();
        return Enumerable.Range(from, to - from).MinBy(start => Misfit(start) + (Math.Abs(start - reached) * 1e-4));
    }

    private sealed class PointGrid(IEnumerable<Vector2> points)
    {
        private readonly ILookup<(int, int), Vector2> cells = points.ToLookup(CellOf);

        /// <param name="radius">At most <see cref="OnPath"/>.</param>
        public bool HasWithin(float radius, Vector2 place)
        {
            var (x, y) = CellOf(place);
            return Enumerable.Range(0, 9).SelectMany(i => cells[(x + (i % 3) - 1, y + (i / 3) - 1)])
                .Any(point => Vector2.Distance(point, place) <= radius);
        }

        private static (int, int) CellOf(Vector2 point) => ((int)MathF.Floor(point.X / OnPath), (int)MathF.Floor(point.Y / OnPath));
    }
}
