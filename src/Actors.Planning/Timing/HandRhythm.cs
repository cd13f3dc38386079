using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Timing;

/// <summary>How fast a hand drew each part of a trace, without the faults of its capture.</summary>
/// <param name="PeakAcceleration">The most that lasts for more than a spike.</param>
internal sealed record HandRhythm(ImmutableArray<Waypoint> Waypoints, double PeakAcceleration)
{
    // A smaller move is the tremor of a resting hand, or the noise of the cameras.
    private const double SmallestMove = 0.002;

    // Dropped frames make one or two samples leap. A median over two samples each side removes that.
    private const int SpikeSamples = 2;

    private const double ClippedShare = 0.25;

    /// <summary>Null when no hand drew the trace, or it is too short to tell.</summary>
    public static HandRhythm? Of(Trace trace)
    {
        var kept = trace.IsTimed ? Moves(trace) : [];
        if (kept.Count < 3)
            return null;
        var steps = kept.Zip(kept.Skip(1), (from, to) => (
            Velocity: (trace.Points[to] - trace.Points[from]) / (trace.Times[to] - trace.Times[from]),
            Middle: (trace.Times[from] + trace.Times[to]) / 2)).ToList();
        var speeds = Medians([.. steps.Select(step => step.Velocity.Length)]);
        var accelerations = Medians(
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
    /// That quarter, and any sharp turn, is then slowed by itself.
    /// </summary>
    public double LocalScale(double speed, double acceleration)
    {
        var steps = Waypoints.Zip(Waypoints.Skip(1), (from, to) => (to.Speed, Length: from.Point.DistanceTo(to.Point)))
            .OrderByDescending(step => step.Speed).ToList();
        var left = ClippedShare * steps.Sum(step => step.Length);
        var brisk = steps.First(step => (left -= step.Length) <= 0).Speed;
        return Math.Max(speed / brisk, UniformScale(speed, acceleration));
    }

    private static List<int> Moves(Trace trace)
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

    private static double[] Medians(double[] values)
    {
        var window = Math.Min((2 * SpikeSamples) + 1, values.Length);
        return [.. values.Select((_, i) =>
        {
            var around = values.AsSpan(Math.Clamp(i - SpikeSamples, 0, values.Length - window), window).ToArray();
            Array.Sort(around);
            return around[window / 2];
        })];
    }
}
