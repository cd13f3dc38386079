using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Timing;

/// <summary>How fast a hand drew each part of a trace, with the capture's noise and spikes removed.</summary>
/// <param name="PeakAcceleration">The hand's highest acceleration, not counting spikes.</param>
public sealed record HandRhythm(ImmutableArray<Waypoint> Waypoints, double PeakAcceleration)
{
    // In metres. A smaller move is the tremor of a resting hand, or the noise of the cameras.
    private const double SmallestMove = 0.002;

    // Dropped frames make one or two samples leap. A median over two samples each side removes that.
    private const int SpikeSamples = 2;

    private const double QuickestShare = 0.25;

    /// <summary>Null when the trace has no times, or too few moves to show a rhythm.</summary>
    public static HandRhythm? Of(Trace trace)
    {
        var kept = trace.IsTimed ? SamplesThatMove(trace) : [];
        if (kept.Count < 3)
            return null;
        var steps = kept.Zip(kept.Skip(1), (from, to) => (
            Velocity: (trace.Points[to] - trace.Points[from]) / (trace.Times[to] - trace.Times[from]),
            Middle: (trace.Times[from] + trace.Times[to]) / 2)).ToList();
        var speeds = RunningMedians([.. steps.Select(step => step.Velocity.Length)]);
        var accelerations = RunningMedians(
            [.. steps.Zip(steps.Skip(1), (a, b) => a.Velocity.DistanceTo(b.Velocity) / (b.Middle - a.Middle))]);
        var waypoints = kept.Select((sample, i) => new Waypoint(
            trace.Points[sample], (speeds[Math.Max(i - 1, 0)] + speeds[Math.Min(i, speeds.Length - 1)]) / 2));
        return new HandRhythm([.. waypoints], accelerations.Max());
    }

    /// <summary>The paper's t' = ct: the one factor on every speed that just meets the tighter of two limits.</summary>
    public double UniformScale(double speed, double acceleration) =>
        Math.Min(speed / Waypoints.Max(waypoint => waypoint.Speed), Math.Sqrt(acceleration / PeakAcceleration));

    /// <summary>
    /// The factor at which the quickest quarter of the line meets the speed limit, and never less than the paper's.
    /// The timing then slows that quarter, and any sharp turn, locally.
    /// </summary>
    public double LocalScale(double speed, double acceleration)
    {
        var steps = Waypoints.Zip(Waypoints.Skip(1), (from, to) => (to.Speed, Length: from.Point.DistanceTo(to.Point)))
            .OrderByDescending(step => step.Speed).ToList();
        var left = QuickestShare * steps.Sum(step => step.Length);
        var quickSpeed = steps.First(step => (left -= step.Length) <= 0).Speed;
        return Math.Max(speed / quickSpeed, UniformScale(speed, acceleration));
    }

    private static List<int> SamplesThatMove(Trace trace)
    {
        List<int> kept = [0];
        for (var i = 1; i < trace.Points.Length; i++)
        {
            if (trace.Points[i].DistanceTo(trace.Points[kept[^1]]) >= SmallestMove)
                kept.Add(i);
        }

        kept[^1] = trace.Points.Length - 1;
        return kept;
    }

    private static double[] RunningMedians(double[] values)
    {
        var window = Math.Min((2 * SpikeSamples) + 1, values.Length);
        return [.. values.Select((_, i) => Math.Clamp(i - SpikeSamples, 0, values.Length - window))
            .Select(first => values[first..(first + window)].Order().ElementAt(window / 2))];
    }
}
