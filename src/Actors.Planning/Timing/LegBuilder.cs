using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;

namespace GtgActors.Planning.Timing;

/// <summary>Joins strokes into a trajectory: straight travel between them, and a stop to change each can.</summary>
internal sealed class LegBuilder
{
    private readonly MotionLimits limits;
    private readonly Pace pace;
    private readonly List<DesiredLeg> legs = [];
    private readonly List<Point> points = [];
    private readonly List<bool> paint = [];
    private int knotsOfEarlierLegs;

    private LegBuilder(MotionLimits limits, Pace pace) => (this.limits, this.pace) = (limits, pace);

    // A leg's ends also keep two cans' strokes a shortest gap apart.
    private int Rest => Math.Max(MotionLimits.Steps(limits.Timing.Rest), limits.ShortestGap);

    /// <summary>One leg for each can in turn, from the robot's home to the parking place.</summary>
    public static ImmutableArray<DesiredLeg> Legs(
        IEnumerable<Stroke> strokes, MotionLimits limits, Pace pace, CancellationToken cancellation = default)
    {
        var (schedule, timing) = (new LegBuilder(limits, pace), new StrokeTiming(limits, pace.TimeScale));
        var home = limits.Settings.Robot.Home;
        var start = limits.Canvas.Clamp((home.X, home.Y));
        foreach (var batch in Stroke.ByCan(WithinLimit(strokes, limits, cancellation)))
        {
            schedule.Begin(start);
            schedule.Paint(batch.Select(timing.Time), cancellation);
            schedule.Park(batch[0].Can, limits.Parking);
            start = limits.Parking;
        }

        return [.. schedule.legs];
    }

    /// <summary>One can's leg, from the start of its first stroke's run-up to the end of its last one's.</summary>
    public static DesiredLeg Alone(
        IReadOnlyList<Stroke> strokes, MotionLimits limits, Pace pace, CancellationToken cancellation = default)
    {
        var (schedule, timing) = (new LegBuilder(limits, pace), new StrokeTiming(limits, pace.TimeScale));
        var first = timing.Time(strokes[0]);
        schedule.Begin(first.Points[0]);
        schedule.Paint(strokes.Skip(1).Select(timing.Time).Prepend(first), cancellation);
        schedule.Park(strokes[0].Can, schedule.points[^1]);
        return schedule.legs[0];
    }

    // The strokes are drawn one at a time, so most jobs that are too long are refused before any knot is made.
    private static IEnumerable<Stroke> WithinLimit(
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
        Travel(start, Rest);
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
        Travel(place, Rest);
        legs.Add(new DesiredLeg(can, [.. points], [.. paint, false]));
        knotsOfEarlierLegs += points.Count;
        points.Clear();
        paint.Clear();
    }
}
