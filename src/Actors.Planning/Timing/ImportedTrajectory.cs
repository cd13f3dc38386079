using GtgActors.Planning.Artwork;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Paths;

namespace GtgActors.Planning.Timing;

/// <summary>A trajectory that was made elsewhere, which keeps its own coordinates and timing.</summary>
internal static class ImportedTrajectory
{
    // Seconds. Times that were rounded when they were saved still count as 100 Hz.
    private const double ClockTolerance = 0.0005;

    /// <param name="speedShare">The share to which it will be slowed, which lengthens its pulses and gaps.</param>
    public static DesiredTrajectory From(TimedPoints source, Colour colour, MotionLimits limits, double speedShare = 1)
    {
        var times = source.Times;
        limits.CheckDuration(times[^1] - times[0]);
        var isAtKnots = times.Index()
            .All(row => Math.Abs(row.Item - times[0] - (row.Index * Knots.Step)) < ClockTolerance);
        var (points, paint) = isAtKnots ? (source.Points, source.Paint) : Resampled(source);
        var leg = paint.Contains(true)
            ? new DesiredLeg(new Can { Rgb = colour.Rgb, Cap = Cap.Outline }, points, paint)
            : new DesiredLeg(null, points, [.. new bool[points.Length]]);
        return new DesiredTrajectory([leg], [
            .. TooShort(source, painting: true, limits.ShortestPulse, speedShare),
            .. TooShort(source, painting: false, limits.ShortestGap, speedShare),
        ]);
    }

    // Interpolates linearly between rows, which never overshoots. The optimiser smooths the corners.
    private static (ImmutableArray<Point>, ImmutableArray<bool>) Resampled(TimedPoints source)
    {
        var times = source.Times;
        var knots = Enumerable.Range(0, Math.Max(1, MotionLimits.Steps(times[^1] - times[0])) + 1)
            .Select(k => times[0] + (k * Knots.Step));
        var points = knots.Select(time =>
        {
            var row = Math.Min(times.IndexAtOrBefore(time), times.Length - 2);
            var share = (time - times[row]) / (times[row + 1] - times[row]);
            return Point.Lerp(source.Points[row], source.Points[row + 1], Math.Min(share, 1));
        });
        var paint = knots.Select(time => source.Paint[times.IndexAtOrBefore(time + (Knots.Step / 2))]);
        return ([.. points], source.Paint.IsEmpty ? [] : [.. paint]);
    }

    private static IEnumerable<string> TooShort(TimedPoints source, bool painting, int fewestSteps, double speedShare)
    {
        var (times, paint) = (source.Times, source.Paint);
        var changes = Enumerable.Range(0, paint.Length)
            .Where(row => paint[row] != (row > 0 && paint[row - 1])).ToList();
        if (paint is [.., true])
            changes.Add(paint.Length - 1);
        var shortest = fewestSteps * Knots.Step;
        var starts = changes.Zip(changes.Skip(1))
            .Where(run => paint[run.First] == painting)
            .Where(run => times[run.Second] - times[run.First] < (shortest * speedShare) - ClockTolerance)
            .Select(run => times[run.First]).ToList();
        if (starts.Count == 0)
            yield break;
        var what = (painting ? "pulse" : "gap") + (starts.Count == 1 ? " is" : "s are");
        yield return $"{starts.Count} {what} shorter than the {shortest * 1000:0} ms that the can needs, the first at "
            + $"t = {starts[0]:0.###} s. The paint will not follow there. Slow the trajectory down at those places.";
    }
}
