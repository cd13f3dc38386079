using GtgActors.Devices;
using GtgActors.Planning.Geometry;

namespace GtgActors.Motion.Estimation;

/// <summary>Four cables fix three freedoms. The judge spends the spare one on finding slip and slack.</summary>
internal sealed class PoseChecker
{
    /// <summary>
    /// How long cables must be loaded before they are judged, and a doubt must last before it is a verdict.
    /// </summary>
    public const uint PatienceMs = 200;

    // The paper's repeatability: beyond it, the firmware is painting somewhere else than it believes.
    private const double Disagreement = 0.025;

    private readonly RobotSpec robot;
    private readonly double cableTolerance;
    private readonly CableFit fit;
    private readonly LostTurns lostTurns;
    private readonly ConditionTimer loaded = new();
    private readonly ConditionTimer doubted = new();
    private uint soundUntil;

    public PoseChecker(RobotSpec robot)
    {
        (this.robot, cableTolerance) = (robot, robot.Safety.CableTolerance);
        fit = new CableFit(robot);
        lostTurns = new LostTurns(robot, fit);
    }

    public PoseCheck Judge(Reading reading)
    {
        var telemetry = reading.Telemetry;
        var check = new PoseCheck { Epoch = reading.Epoch, TimeMs = telemetry.TimeMs };
        if (!loaded.Lasted(
            PatienceMs, telemetry.IsHomed && (telemetry.IsInControl || telemetry.Mode == Mode.Taut), reading))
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
        (check.Theta, check.Misfit, check.Tolerance) = (pose.Theta, pose.Misfit, Tolerance(stretch));
        var doubt = Doubt(pose, telemetry, check.Tolerance);
        soundUntil = doubt == Verdict.Agrees ? telemetry.PaintedUntil : soundUntil;
        check.SoundUntil = soundUntil;
        check.Verdict = doubted.Lasted(PatienceMs, doubt != Verdict.Agrees, reading) || doubt == Verdict.Agrees
            ? doubt
            : Verdict.Unknown;
        return check;
    }

    private Verdict Doubt(CablePose pose, Telemetry telemetry, double tolerance)
    {
        if (!(Math.Abs(pose.Misfit) <= tolerance))
        {
            var isUnloaded = telemetry.IsInControl && telemetry.Torque.Min() < 1.5 * robot.Winch.Friction;
            return pose.Misfit > 0 && isUnloaded ? Verdict.Slack : Verdict.Slipped;
        }

        var apart = pose.Position.DistanceTo(new Point(telemetry.X, telemetry.Y));

        // Cables that may disagree by more, as in a calibration run, leave the two estimates as far apart.
        var allowed = Math.Max(Disagreement, cableTolerance) + tolerance - cableTolerance;
        return telemetry.IsInControl && apart > allowed ? Verdict.Disagrees : Verdict.Agrees;
    }

    // The cables' rigidity is known only roughly, so a third of each correction for stretch is doubted.
    private double Tolerance(double[] stretch) => cableTolerance + (stretch.Sum(Math.Abs) / 3);

    private double Stretch(double extraTorque, int cable, Telemetry telemetry) =>
        extraTorque / robot.Winch.DrumRadius * (Math.Abs(telemetry.Length[cable]) + robot.Cable.LeadLength)
        / robot.Cable.Rigidity;
}
