using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Capture;

/// <summary>What a painted outline looks like, in metres and seconds.</summary>
/// <param name="MaxGap">How far apart its ends may be.</param>
/// <param name="GapCost">Its score is its length, less this many times the gap between its ends,</param>
/// <param name="SpeedCost">and less this time at the speed of each end.</param>
/// <param name="HoverSpeed">Below this the hand is taking aim.</param>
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
internal sealed class StrokeFinder
{
    private readonly MotionSegment segment;
    private readonly StrokeRules rules;
    private readonly double[] distances;

    // The samples that no further stroke may hold.
    private readonly bool[] barred;

    private StrokeFinder(MotionSegment segment, StrokeRules rules)
    {
        (this.segment, this.rules) = (segment, rules);
        distances = Trace.Untimed(segment.Points).Distances();
        barred = new bool[distances.Length];
        for (int i = 0, stillSince = 0; i < barred.Length; i++)
        {
            stillSince = segment.Speeds[i] < rules.HoverSpeed ? stillSince : i;
            barred[i] = segment.Speeds[i] > StrokeRules.MaxSpeed
                || Math.Abs(segment.Poses[i].Position.Z) > StrokeRules.MaxStandoff
                || segment.Times[i] - segment.Times[stillSince] > StrokeRules.MaxPause;
        }
    }

    /// <summary>The times of each stroke's first and last sample, in order.</summary>
    public static ImmutableArray<(double Start, double End)> Find(MotionSegment segment, StrokeRules rules) =>
        [.. new StrokeFinder(segment, rules).Suppressed().Order()
            .Select(s => (segment.Times[s.First], segment.Times[s.Last]))];

    // Takes the best candidate, and then the best that does not overlap it, and so on.
    private IEnumerable<(int First, int Last)> Suppressed()
    {
        var candidates = new PriorityQueue<(int First, int Last), double>();
        void Propose(int first)
        {
            if (BestEnd(first) is { Score: > 0 } end)
                candidates.Enqueue((first, end.Last), -end.Score);
        }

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
        var (times, points, speeds) = (segment.Times, segment.Points, segment.Speeds);
        var best = (Last: first, Score: 0.0);
        for (var last = first; last < barred.Length && !barred[last]; last++)
        {
            if (times[last] - times[first] > StrokeRules.MaxDuration)
                break;
            var (gap, length) = (points[last].DistanceTo(points[first]), distances[last] - distances[first]);
            var score = length - (rules.GapCost * gap) - (rules.SpeedCost * (speeds[first] + speeds[last]));
            if (gap < rules.MaxGap && length > StrokeRules.MinLength && score > best.Score)
                best = (last, score);
        }

        return best;
    }

    // The stroke is its brisk part, and what leads up to it and away from it without a stop.
    private (int First, int Last) WithoutHovering(int first, int last)
    {
        var speeds = segment.Speeds;
        var peak = speeds[first..(last + 1)].Max();
        var brisk = Enumerable.Range(first, last - first + 1).Where(i => speeds[i] >= peak / 3).ToList();
        var (start, end) = (brisk[0], brisk[^1]);
        while (start > first && speeds[start - 1] > rules.HoverSpeed)
            start--;
        while (end < last && speeds[end + 1] > rules.HoverSpeed)
            end++;
        return (start, end);
    }
}
