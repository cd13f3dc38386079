using GtgActors.Planning.Geometry;

namespace GtgActors.Motion.Procedures;

/// <summary>
/// Says where a run's paint may have landed off its path. It starts from the plan, since the host may not have been
/// listening, and adds what it saw of the nozzle.
/// </summary>
internal sealed class SpillWatch(RobotSpec robot, Work work)
{
    // With a cable slack, the estimate is good to about this.
    private const double Uncertainty = 0.06;

    // A carriage that has lost a cable can fall or be pulled sideways this fast, and be flung upwards half as fast.
    private const double Falling = 9.81;

    // The firmware leads the paint by a lease of up to this, besides the closing delay.
    private const double Lease = 0.1;

    // Readings further apart than this have missed something.
    private const uint GapMs = 50;

    private readonly List<Point> seen = [];
    private Telemetry? last;
    private uint? openAtMs;
    private bool isBlind;

    /// <summary>Call it with each telemetry of the run.</summary>
    public void Observe(Telemetry telemetry)
    {
        // Only a drive's own error, or an e-stop, leaves four cables that are known to be whole and rightly measured.
        var wasMissed = !(telemetry.TimeMs - last?.TimeMs <= GapMs);
        isBlind |= !telemetry.IsInControl
            && (wasMissed || telemetry.Winch.Contains(WinchState.Silent)
                || telemetry.Fault is not (Fault.None or Fault.DriveError));
        last = telemetry;
        if (telemetry.SprayOpen)
            openAtMs = telemetry.TimeMs;
        if (telemetry.Mode != Mode.Running && telemetry.TimeMs - openAtMs <= (robot.Spray.CloseDelay + Lease) * 1000)
            seen.Add(new Point(telemetry.X, telemetry.Y));
    }

    /// <summary>Of a run that the firmware has accounted for.</summary>
    /// <param name="soundUntil">The knot from which the paint is in doubt.</param>
    /// <param name="misfit">
    /// By how much the cables now disagree. The nozzle may be twice that from its estimate.
    /// </param>
    public Spill? Of(Telemetry telemetry, uint soundUntil, double misfit)
    {
        var doubted = PaintedKnots(soundUntil).TakeWhile(knot => knot < telemetry.PaintedUntil);
        var spilt = PaintedKnots(telemetry.PaintedUntil)
            .Take((int)Math.Ceiling(telemetry.SpillMs / (1000 * Knots.Step)));
        return Around([.. doubted, .. spilt], 2 * Math.Abs(misfit));
    }

    /// <summary>Of a run that the firmware has forgotten. It may have painted on until it missed the host.</summary>
    public Spill? OfForgotten()
    {
        isBlind = true;
        var unheard = (robot.Safety.LinkTimeout + robot.Spray.CloseDelay + Lease) / Knots.Step;
        var end = last is null ? double.PositiveInfinity : last.PaintedUntil + unheard;
        return Around([.. PaintedKnots(last?.PaintedUntil ?? work.From).TakeWhile(knot => knot < end)], 0);
    }

    private static Vec2 Rounded(double x, double y) => new() { X = Math.Round(x, 3), Y = Math.Round(y, 3) };

    private IEnumerable<int> PaintedKnots(uint from) => Enumerable
        .Range((int)work.LegStart, work is { DryRun: false, Leg: { } leg } ? leg.Knots.Count : 0)
        .Where(knot => knot >= from && work.Leg.Knots.Paint[knot - (int)work.LegStart]);

    private Spill? Around(List<int> knots, double doubt)
    {
        if (knots.Count == 0)
            return null;
        var planned = knots.ConvertAll(knot => (Point)work.Leg.Knots.PositionAt(knot - (int)work.LegStart));
        var box = Box.Around(planned.Concat(seen))!.Value.Grown(Uncertainty + doubt);
        var fall = isBlind ? Falling * robot.Spray.CloseDelay * robot.Spray.CloseDelay / 2 : 0;
        return new Spill
        {
            At = Rounded(planned[0].X, planned[0].Y),
            Min = Rounded(box.XMin - fall, box.YMin - fall),
            Max = Rounded(box.XMax + fall, box.YMax + (fall / 2)),
            Seconds = Math.Round(knots.Count * Knots.Step, 2),
            Can = work.Leg.Can,
        };
    }
}
