namespace GtgActors.Planning.Timing;

/// <summary>A corner of a path, with the desired speed around it.</summary>
/// <param name="Limit">The highest speed allowed at the point itself: zero for a stop.</param>
public readonly record struct Waypoint(Point Point, double Speed, double Limit = double.PositiveInfinity);

/// <summary>
/// The quickest motion along a path that keeps to its speeds and to an acceleration: a trapezoid on each segment,
/// between corner speeds that a pass forward and a pass backward make reachable.
/// </summary>
public sealed class SpeedProfile
{
    private const double SamePoint = 1e-7; // m
    private const double StraightBend = 1e-4; // rad: a segment whose ends bend less than this is straight
    private const int Bisections = 12;

    private readonly List<Waypoint> path;
    private readonly Trapezoid[] segments;

    public SpeedProfile(IEnumerable<Waypoint> waypoints, double acceleration)
    {
        path = WithoutRepeats(waypoints);
        var count = path.Count - 1;
        var lengths = new double[count];
        var bends = new double[count + 1];
        for (var i = 0; i < count; i++)
        {
            lengths[i] = path[i].Point.DistanceTo(path[i + 1].Point);
            bends[i] = i > 0 && path[i].Limit > 0 ? Direction(i).DistanceTo(Direction(i - 1)) : 0;
        }

        // In a bend, the acceleration is shared equally between the directions along the path and across it.
        var shared = acceleration / Math.Sqrt(2);
        var speeds = path.Select((_, i) => CornerSpeed(i, lengths, bends, shared)).ToArray();
        for (var i = 0; i < count; i++)
            speeds[i + 1] = Math.Min(speeds[i + 1], Reachable(speeds[i], i));
        for (var i = count - 1; i >= 0; i--)
            speeds[i] = Math.Min(speeds[i], Reachable(speeds[i + 1], i));

        segments = [.. lengths.Select((length, i) => new Trapezoid(
            length, speeds[i], Math.Max(path[i].Speed, path[i + 1].Speed), speeds[i + 1], AccelerationAlong(i)))];
        Duration = segments.Sum(segment => segment.Duration);
        if (count > 0)
            (StartVelocity, EndVelocity) = (Direction(0) * speeds[0], Direction(count - 1) * speeds[count]);

        double AccelerationAlong(int i) => bends[i] + bends[i + 1] > StraightBend ? shared : acceleration;
        double Reachable(double speed, int i) => Math.Sqrt((speed * speed) + (2 * AccelerationAlong(i) * lengths[i]));
    }

    public double Duration { get; }

    public Point StartVelocity { get; }

    public Point EndVelocity { get; }

    /// <summary>The motion in equal steps of time, with both of its ends.</summary>
    public IEnumerable<Point> Sample(int steps)
    {
        var i = 0;
        var start = 0.0;
        for (var step = 0; step < steps; step++)
        {
            var time = Duration * step / steps;
            while (i < segments.Length - 1 && time > start + segments[i].Duration)
                start += segments[i++].Duration;
            yield return segments.Length == 0
                ? path[0].Point
                : path[i].Point + (Direction(i) * segments[i].DistanceAt(time - start));
        }

        yield return path[^1].Point;
    }

    public static List<Waypoint> WithoutRepeats(IEnumerable<Waypoint> waypoints)
    {
        List<Waypoint> kept = [];
        foreach (var next in waypoints)
        {
            if (kept is [.., var last] && last.Point.DistanceTo(next.Point) < SamePoint)
                kept[^1] = new Waypoint(last.Point, Math.Min(last.Speed, next.Speed), Math.Min(last.Limit, next.Limit));
            else
                kept.Add(next);
        }

        return kept;
    }

    private Point Direction(int segment) => (path[segment + 1].Point - path[segment].Point).Unit;

    // The highest speed that keeps the sideways acceleration, as the knots measure it, in its limit. They sum the bends
    // within a step each way, weighted by a triangle: v^2 / R on a flattened curve, v * bend / step at a lone corner.
    private double CornerSpeed(int corner, double[] lengths, double[] bends, double across)
    {
        var (slow, fast) = (0.0, Math.Min(path[corner].Speed, path[corner].Limit));
        if (AccelerationAcross(fast) <= across)
            return fast;
        for (var i = 0; i < Bisections; i++)
        {
            var middle = (slow + fast) / 2;
            (slow, fast) = AccelerationAcross(middle) <= across ? (middle, fast) : (slow, middle);
        }

        return slow;

        double AccelerationAcross(double speed)
        {
            var reach = speed * Knots.Step;
            var bend = bends[corner];
            for (var (i, away) = (corner, 0.0); i < lengths.Length && (away += lengths[i]) < reach; i++)
                bend += bends[i + 1] * (1 - (away / reach));
            for (var (i, away) = (corner, 0.0); i > 0 && (away += lengths[i - 1]) < reach; i--)
                bend += bends[i - 1] * (1 - (away / reach));
            return speed * bend / Knots.Step;
        }
    }
}
