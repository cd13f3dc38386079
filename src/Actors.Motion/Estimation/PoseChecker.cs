using GtgActors.Devices;
using GtgActors.Planning.Geometry;

namespace GtgActors.Motion.Estimation;

/// <summary>
/// Finds slip and slack. The carriage has three degrees of freedom and four cables, so the lengths check each other.
/// </summary>
internal sealed class PoseChecker(RobotSpec robot)
{
    /// <summary>How long the cables must be loaded before a check, and a misfit must last to be a verdict.</summary>
    public const uint ConfirmationMs = 200;

    // The paper's repeatability, in metres. Beyond it, the firmware is painting somewhere else than it believes.
    private const double MaxDisagreement = 0.025;

    private readonly double cableTolerance = robot.Safety.CableTolerance;
    private readonly CableFit fit = new(robot);
    private readonly LostTurnsFinder lostTurns = new(robot);
    private readonly ConditionTimer loaded = new();
    private readonly ConditionTimer doubted = new();
    private uint soundUntil;

    public PoseCheck Check(Reading reading)
    {
        var telemetry = reading.Telemetry;
        var check = new PoseCheck { Epoch = reading.Epoch, TimeMs = telemetry.TimeMs };
        var isLoaded = telemetry.IsHomed && (telemetry.IsInControl || telemetry.Mode == Mode.Taut);
        if (!loaded.Lasted(ConfirmationMs, isLoaded, reading))
        {
            doubted.Reset();
            return check;
        }

        var stretch = Enumerable.Range(0, Knots.Winches)
            .Select(i => Stretch(Math.Max(0, telemetry.Torque[i]) - robot.MiddleTorque, i, telemetry)).ToArray();
        if (telemetry.Zero.Contains(Zero.TurnsLost))
        {
            var turns = lostTurns.Find(telemetry, stretch, Tolerance(stretch));
            check.Verdict = turns is null ? Verdict.TurnsUnclear : Verdict.TurnsFound;
            check.Turns.Add(turns ?? []);
            return check;
        }

        var pose = fit.Fit([.. telemetry.Length.Select((length, i) => length + stretch[i])]);
        check.Position = new Vec2 { X = pose.Position.X, Y = pose.Position.Y };
        check.Theta = pose.Theta;
        check.Misfit = pose.Misfit;
        check.Tolerance = Tolerance(stretch);
        var verdict = InstantVerdict(pose, telemetry, check.Tolerance);
        soundUntil = verdict == Verdict.Agrees ? telemetry.PaintedUntil : soundUntil;
        check.SoundUntil = soundUntil;
        check.Verdict = doubted.Lasted(ConfirmationMs, verdict != Verdict.Agrees, reading) || verdict == Verdict.Agrees
            ? verdict
            : Verdict.Unknown;
        return check;
    }

    private Verdict InstantVerdict(CablePose pose, Telemetry telemetry, double tolerance)
    {
        if (!(Math.Abs(pose.Misfit) <= tolerance))
        {
            var isUnloaded = telemetry.IsInControl && telemetry.Torque.Min() < 1.5 * robot.Winch.Friction;
            return pose.Misfit > 0 && isUnloaded ? Verdict.Slack : Verdict.Slipped;
        }

        var apart = pose.Position.DistanceTo(new Point(telemetry.X, telemetry.Y));

        // Where the cables are allowed a larger misfit, as in a calibration run, the two estimates may differ as much.
        var allowed = Math.Max(MaxDisagreement, cableTolerance) + tolerance - cableTolerance;
        return telemetry.IsInControl && apart > allowed ? Verdict.Disagrees : Verdict.Agrees;
    }

    // The cables' rigidity is known only roughly, so a third of each correction for stretch is added as tolerance.
    private double Tolerance(double[] stretch) => cableTolerance + (stretch.Sum(Math.Abs) / 3);

    private double Stretch(double extraTorque, int cable, Telemetry telemetry) =>
        extraTorque / robot.Winch.DrumRadius * (Math.Abs(telemetry.Length[cable]) + robot.Cable.LeadLength)
        / robot.Cable.Rigidity;
}
