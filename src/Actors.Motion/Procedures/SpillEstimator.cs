using GtgActors.Motion.Estimation;
using GtgActors.Planning.Geometry;

namespace GtgActors.Motion.Procedures;

/// <summary>
/// Estimates where a run's paint may have landed off its path. It starts from the plan, since the host may have missed
/// telemetry, and adds the nozzle positions that it did see.
/// </summary>
internal sealed class SpillEstimator(RobotSpec robot, Work work)
{
    // With a slack cable, the firmware's position is good to about this many metres, or on a large frame to this many
    // times the stretch of the longest cable at the middle torque.
    private const double PositionUncertainty = 0.1;
    private const double StretchesOfUncertainty = 3;

    // In m/s². A carriage that has lost a cable can accelerate down or sideways at this rate, and up at half of it.
    private const double FallAcceleration = 9.81;

    // In seconds: the carriage is already falling while the firmware notices the fault and the radio carries its order.
    private const double NoticingTime = 0.05;

    // The actuator keeps the can open for up to this many seconds after its last order, before the closing delay.
    private const double SprayLease = 0.1;

    // When readings are further apart than this, some were lost.
    private const uint GapMs = 50;

    private readonly List<Point> seen = [];
    private Telemetry? last;
    private uint? openAtMs;

    // Set once the telemetry cannot be trusted to show where the carriage went.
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
        var mayBeSpraying = telemetry.TimeMs - openAtMs <= (robot.Spray.CloseDelay + SprayLease) * 1000;
        if (telemetry.Mode != Mode.Running && mayBeSpraying)
            seen.Add(new Point(telemetry.X, telemetry.Y));
    }

    /// <summary>The spill of a run that the firmware has accounted for; null if there was none.</summary>
    /// <param name="soundUntil">The knot from which the paint is in doubt.</param>
    /// <param name="misfit">How far the cables disagree. The nozzle may be twice as far from its estimate.</param>
    public Spill? Of(Telemetry telemetry, uint soundUntil, double misfit)
    {
        var doubted = PaintedKnots(soundUntil).TakeWhile(knot => knot < telemetry.PaintedUntil);
        var spilt = PaintedKnots(telemetry.PaintedUntil)
            .Take((int)Math.Ceiling(telemetry.SpillMs / (1000 * Knots.Step)));
        return Around([.. doubted, .. spilt], 2 * Math.Abs(misfit));
    }

    /// <summary>The spill of a run lost in a reset. The robot may have painted on until its link timed out.</summary>
    public Spill? OfForgotten()
    {
        isBlind = true;
        var unheard = (robot.Safety.LinkTimeout + robot.Spray.CloseDelay + SprayLease) / Knots.Step;
        var end = last is null ? double.PositiveInfinity : last.PaintedUntil + unheard;
        return Around([.. PaintedKnots(last?.PaintedUntil ?? work.From).TakeWhile(knot => knot < end)], 0);
    }

    private static Vec2 Rounded(double x, double y) => new() { X = Math.Round(x, 3), Y = Math.Round(y, 3) };

    private IEnumerable<int> PaintedKnots(uint from) => Enumerable
        .Range((int)work.LegStart, work is { DryRun: false, Leg: { } leg } ? leg.Knots.Count : 0)
        .Where(knot => knot >= from && work.Leg.Knots.Paint[knot - (int)work.LegStart]);

    private Spill? Around(List<int> knots, double margin)
    {
        if (knots.Count == 0)
            return null;
        var planned = knots.ConvertAll(knot => (Point)work.Leg.Knots.PositionAt(knot - (int)work.LegStart));
        var strain = robot.MiddleTorque / robot.Winch.DrumRadius / robot.Cable.Rigidity;
        var uncertainty = Math.Max(PositionUncertainty, StretchesOfUncertainty * strain * new CableFit(robot).Diagonal);
        var box = Box.Around(planned.Concat(seen))!.Value.Grown(uncertainty + margin);
        var fall = isBlind ? FallAcceleration * Math.Pow(NoticingTime + robot.Spray.CloseDelay, 2) / 2 : 0;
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
