using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Capture;

/// <summary>
/// The thresholds by which a closed outline is recognised, in metres and seconds. A candidate's score is its length,
/// minus GapCost × the gap between its ends, minus SpeedCost × the sum of the speeds at its ends.
/// </summary>
/// <param name="MaxGap">How far apart the ends of an outline may be.</param>
/// <param name="HoverSpeed">Below this speed the hand is aiming, not painting.</param>
internal sealed record StrokeRules(
    double MaxGap = 0.06, double GapCost = 5, double SpeedCost = 0.5, double HoverSpeed = 0.15)
{
    public const double MinLength = 0.2;
    public const double MaxSpeed = 8;
    public const double MaxDuration = 15;
    public const double MaxPause = 0.75;
    public const double MaxStandoff = 0.3;
}

/// <summary>Tells paint from travel by closure, speed and arc length, with non-maximum suppression.</summary>
internal sealed class StrokeFinder(MotionSegment segment, StrokeRules rules)
{
    private readonly double[] distances = Trace.Untimed(segment.Points).Distances();

    // The samples that no new stroke may include: they cannot be paint, or a better stroke has taken them.
    private readonly bool[] barred = new bool[segment.Points.Length];

    /// <summary>The times of each stroke's first and last sample, in order.</summary>
    public static ImmutableArray<(double Start, double End)> Find(MotionSegment segment, StrokeRules rules) =>
        [.. new StrokeFinder(segment, rules).BestStrokes().Order()
            .Select(s => (segment.Times[s.First], segment.Times[s.Last]))];

    private void BarWhatCannotBePaint()
    {
        for (int i = 0, stillSince = 0; i < barred.Length; i++)
        {
            stillSince = segment.Speeds[i] < rules.HoverSpeed ? stillSince : i;
            barred[i] = segment.Speeds[i] > StrokeRules.MaxSpeed
                || Math.Abs(segment.Poses[i].Position.Z) > StrokeRules.MaxStandoff
                || segment.Times[i] - segment.Times[stillSince] > StrokeRules.MaxPause;
        }
    }

    // Takes the best candidate, and then the best that does not overlap it, and so on.
    private IEnumerable<(int First, int Last)> BestStrokes()
    {
        var candidates = new PriorityQueue<(int First, int Last), double>();
        void Propose(int first)
        {
            if (BestEnd(first) is { Score: > 0 } end)
                candidates.Enqueue((first, end.Last), -end.Score);
        }

        BarWhatCannotBePaint();
        for (var first = 0; first < barred.Length; first++)
            Propose(first);
        while (candidates.TryDequeue(out var best, out _))
        {
            var count = best.Last - best.First + 1;
            if (Array.IndexOf(barred, true, best.First, count) >= 0)
            {
                Propose(best.First);
                continue;
            }

            Array.Fill(barred, true, best.First, count);
            if (WithoutHovering(best.First, best.Last) is var (first, last)
                && distances[last] - distances[first] > StrokeRules.MinLength / 2)
            {
                yield return (first, last);
            }
        }
    }

    private (int Last, double Score) BestEnd(int first)
    {
        var best = (Last: first, Score: 0.0);
        for (var last = first; last < barred.Length && !barred[last]; last++)
        {
            if (segment.Times[last] - segment.Times[first] > StrokeRules.MaxDuration)
                break;
            var gap = segment.Points[last].DistanceTo(segment.Points[first]);
            var length = distances[last] - distances[first];
            var endSpeeds = segment.Speeds[first] + segment.Speeds[last];
            var score = length - (rules.GapCost * gap) - (rules.SpeedCost * endSpeeds);
            if (gap < rules.MaxGap && length > StrokeRules.MinLength && score > best.Score)
                best = (last, score);
        }

        return best;
    }

    // Trims the hovering off a stroke's ends: keeps its fast part, extended both ways until the hand hovers.
    private (int First, int Last) WithoutHovering(int first, int last)
    {
        var speeds = segment.Speeds;
        var peak = speeds[first..(last + 1)].Max();
        var fast = Enumerable.Range(first, last - first + 1).Where(i => speeds[i] >= peak / 3).ToList();
        var (start, end) = (fast[0], fast[^1]);
        while (start > first && speeds[start - 1] > rules.HoverSpeed)
            start--;
        while (end < last && speeds[end + 1] > rules.HoverSpeed)
            end++;
        return (start, end);
    }
}
