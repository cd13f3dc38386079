using GtgActors.Planning.Artwork;
using GtgActors.Planning.Paths;

namespace GtgActors.Planning.Timing;

/// <summary>A stroke at 100 Hz, from rest to rest. The can is closed for its first and last few steps.</summary>
public sealed record TimedStroke(List<Point> Points, int RunUp, int RunOut);

/// <summary>The factor by which a recipe multiplies a hand's speeds. Parts still too fast are slowed locally.</summary>
public delegate double TimeScale(HandRhythm rhythm, double speed, double acceleration);

/// <summary>Turns one stroke into knots.</summary>
public sealed class StrokeTiming(MotionLimits limits, TimeScale timeScale)
{
    // Steps at the edge speed at a stroke's ends: one in which the can opens or closes, and one to spare.
    private const int EdgeSteps = 2;

    private readonly TimingSettings timing = limits.Timing;

    public TimedStroke Time(Stroke stroke)
    {
        var trace = WithoutDwelling(stroke.Trace);
        var speed = limits.SpeedOf(stroke.Can);
        var path = stroke.Kind == StrokeKind.Zigzag
            ? Waypoints.StoppingAtCorners(trace.Points, speed)
            : SlowedNearCanvasEdge(Waypoints.Rounded(Paced(trace, speed)));
        var profile = new SpeedProfile(
            Waypoints.Eased(path, timing.EdgeSpeed * EdgeSteps * Knots.Step, timing.EdgeSpeed), timing.Acceleration);
        limits.CheckDuration(profile.Duration);

        // The profile assumes that bends lie far apart. If not, the stroke is slowed until its knots keep the limit.
        for (var steps = Math.Max(MotionLimits.Steps(profile.Duration), limits.ShortestPulse); ;)
        {
            var timed = Sample(profile, steps);
            var excess = PeakAcceleration(timed.Points) / timing.Acceleration;
            if (excess <= 1 + 1e-6)
                return timed;
            steps = (int)Math.Ceiling(steps * Math.Sqrt(excess));
        }
    }

    private static double PeakAcceleration(List<Point> points) => Enumerable.Range(0, points.Count - 2)
        .Select(k => (points[k] - (2 * points[k + 1]) + points[k + 2]).Length / (Knots.Step * Knots.Step))
        .DefaultIfEmpty().Max();

    // A dot would hold the nozzle still for the shortest pulse and drip, so it becomes a short dash.
    private Trace WithoutDwelling(Trace trace)
    {
        var shortest = timing.SlowestSpeed * limits.ShortestPulse * Knots.Step;
        var box = Box.Around(trace.Points)!.Value;
        if (new Point(box.Width, box.Height).Length >= shortest)
            return trace;
        var chord = trace.Points[^1] - trace.Points[0];
        var half = (chord.Length > 0 ? chord.Unit : new Point(1, 0)) * (shortest / 2);
        var narrowest = Math.Min(limits.Canvas.Width, limits.Canvas.Height);
        var middle = limits.Canvas.Grown(-Math.Min(shortest / 2, narrowest / 4)).Clamp(box.Centre);
        return Trace.Untimed([middle - half, middle + half]);
    }

    private IEnumerable<Waypoint> Paced(Trace trace, double speed)
    {
        if (HandRhythm.Of(trace) is not { } rhythm)
            return Polyline.Simplified(trace.Points, Waypoints.CornerCut).Select(point => new Waypoint(point, speed));
        var scale = timeScale(rhythm, speed, timing.Acceleration);
        return rhythm.Waypoints.Select(
            hand => hand with { Speed = Math.Min(Math.Max(hand.Speed * scale, timing.SlowestSpeed), speed) });
    }

    // Near the canvas's edge there is less room for a run-up or a run-out, so the stroke starts or ends more slowly.
    private List<Waypoint> SlowedNearCanvasEdge(List<Waypoint> path)
    {
        path[0] = Limited(path[0], path[1]);
        path[^1] = Limited(path[^1], path[^2]);
        return path;

        Waypoint Limited(Waypoint end, Waypoint neighbour)
        {
            var room = limits.Canvas.DistanceToEdge(end.Point, (end.Point - neighbour.Point).Unit);
            return end with { Limit = timing.EdgeSpeed * room / limits.RunUpLength };
        }
    }

    private TimedStroke Sample(SpeedProfile profile, int steps)
    {
        var painted = profile.Sample(steps).ToList();
        var pace = profile.Duration / (steps * Knots.Step);
        var runUp = Braking(painted[0], -profile.StartVelocity * pace);
        var runOut = Braking(painted[^1], profile.EndVelocity * pace);
        runUp.Reverse();
        return new TimedStroke([.. runUp, .. painted, .. runOut], runUp.Count, runOut.Count);
    }

    // The knots of a straight stop at constant deceleration, without its start: x = v t (1 - t / 2T).
    private List<Point> Braking(Point start, Point velocity)
    {
        var steps = velocity.Length > 0 ? limits.RunUp : 0;
        var stride = velocity * Knots.Step;
        return [.. Enumerable.Range(1, steps).Select(k => start + (stride * k * (1 - (0.5 * k / steps))))];
    }
}
