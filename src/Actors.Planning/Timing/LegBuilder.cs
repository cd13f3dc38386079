using GtgActors.Planning.Paths;

namespace GtgActors.Planning.Timing;

/// <summary>Joins strokes into a trajectory: straight travel between them, and a stop to change each can.</summary>
public sealed class LegBuilder(MotionLimits limits, Pace pace)
{
    private readonly StrokeTiming timing = new(limits, pace.TimeScale);
    private readonly List<DesiredLeg> legs = [];
    private readonly List<Point> points = [];
    private readonly List<bool> paint = [];
    private int knotsOfEarlierLegs;

    // The rest at a leg's ends also keeps the strokes of two legs at least the shortest gap apart.
    private int RestSteps => Math.Max(MotionLimits.Steps(limits.Timing.Rest), limits.ShortestGap);

    /// <summary>One leg for each can in turn, from the robot's home to the parking place.</summary>
    public static ImmutableArray<DesiredLeg> Legs(
        IEnumerable<Stroke> strokes, MotionLimits limits, Pace pace, CancellationToken cancellation = default)
    {
        var builder = new LegBuilder(limits, pace);
        var home = limits.Settings.Robot.Home;
        var start = limits.Canvas.Clamp((home.X, home.Y));
        foreach (var batch in Stroke.ByCan(WithinDurationLimit(strokes, limits, cancellation)))
        {
            builder.Begin(start);
            builder.Paint(batch.Select(builder.timing.Time), cancellation);
            builder.Park(batch[0].Can, limits.Parking);
            start = limits.Parking;
        }

        return [.. builder.legs];
    }

    /// <summary>One can's leg, from the start of the first stroke's run-up to the end of the last's run-out.</summary>
    public static DesiredLeg SingleLeg(
        IReadOnlyList<Stroke> strokes, MotionLimits limits, Pace pace, CancellationToken cancellation = default)
    {
        var builder = new LegBuilder(limits, pace);
        var first = builder.timing.Time(strokes[0]);
        builder.Begin(first.Points[0]);
        builder.Paint(strokes.Skip(1).Select(builder.timing.Time).Prepend(first), cancellation);
        builder.Park(strokes[0].Can, builder.points[^1]);
        return builder.legs[0];
    }

    // Sums a lower bound on the duration as strokes arrive, to refuse most overlong jobs before any knot is made.
    private static IEnumerable<Stroke> WithinDurationLimit(
        IEnumerable<Stroke> strokes, MotionLimits limits, CancellationToken cancellation)
    {
        var atLeast = 0.0;
        foreach (var stroke in strokes)
        {
            cancellation.ThrowIfCancellationRequested();
            atLeast += Math.Max(stroke.Trace.Length / limits.SpeedOf(stroke.Can), limits.ShortestPulse * Knots.Step)
                + (limits.ShortestGap * Knots.Step);
            limits.CheckDuration(atLeast);
            yield return stroke;
        }
    }

    private void Begin(Point start)
    {
        points.Add(start);
        Travel(start, RestSteps);
    }

    private void Paint(IEnumerable<TimedStroke> strokes, CancellationToken cancellation)
    {
        var runOut = limits.ShortestGap;
        foreach (var stroke in strokes)
        {
            cancellation.ThrowIfCancellationRequested();
            Travel(stroke.Points[0], limits.ShortestGap - runOut - stroke.RunUp);
            Follow(stroke);
            runOut = stroke.RunOut;
        }
    }

    private void Travel(Point to, int fewestSteps)
    {
        var profile = pace.Travel(points[^1], to, limits);
        var steps = Math.Max(MotionLimits.Steps(profile.Duration), fewestSteps);
        limits.CheckDuration((knotsOfEarlierLegs + points.Count + steps - 1) * Knots.Step);
        points.AddRange(profile.Sample(steps).Skip(1));
        paint.AddRange(Enumerable.Repeat(false, steps));
        points[^1] = to;
    }

    private void Follow(TimedStroke stroke)
    {
        var steps = stroke.Points.Count - 1;
        points.AddRange(stroke.Points.Skip(1));
        paint.AddRange(Enumerable.Range(0, steps).Select(k => k >= stroke.RunUp && k < steps - stroke.RunOut));
    }

    private void Park(Can can, Point place)
    {
        Travel(place, 0);
        Travel(place, RestSteps);
        legs.Add(new DesiredLeg(can, [.. points], [.. paint, false]));
        knotsOfEarlierLegs += points.Count;
        points.Clear();
        paint.Clear();
    }
}
