using Google.Protobuf.Collections;
using GtgActors.Devices;
using MathNet.Numerics.LinearAlgebra;

namespace GtgActors.Motion.Estimation;

/// <summary>
/// Finds slip, slack and wrong geometry. The carriage has three degrees of freedom and four cables, so the lengths
/// check each other.
/// </summary>
internal sealed class PoseChecker
{
    /// <summary>How long the cables must be loaded before a check, and a misfit must last to be a verdict.</summary>
    public const uint ConfirmationMs = 200;

    // With a misfit of this share of the frame's diagonal, the fitted pose means nothing.
    private const double WildMisfitShare = 0.1;

    private readonly RobotSpec robot;
    private readonly CableFit fit;
    private readonly TensionEstimator tensions;
    private readonly LostTurnsFinder lostTurns;
    private readonly ConditionTimer loaded = new();
    private readonly ConditionTimer doubted = new();
    private GeometryEstimator? geometry;
    private RepeatedField<float> homedLengths = [];
    private CablePose? lastPose;
    private double geometryMisfit;
    private uint soundUntil;

    public PoseChecker(RobotSpec robot)
    {
        this.robot = robot;
        fit = new CableFit(robot);
        tensions = new TensionEstimator(robot);
        lostTurns = new LostTurnsFinder(robot, fit);
    }

    /// <summary>Forgets what was learnt under the old zeros, which may have slipped.</summary>
    public void NoteHoming()
    {
        geometry = null;
        loaded.Reset();
    }

    public PoseCheck Check(Reading reading)
    {
        var telemetry = reading.Telemetry;
        var check = new PoseCheck { Epoch = reading.Epoch, TimeMs = telemetry.TimeMs };
        var loads = tensions.Next(telemetry);
        var isLoaded = telemetry.IsHomed && (telemetry.IsInControl || telemetry.Mode == Mode.Taut);
        if (!loaded.Lasted(ConfirmationMs, isLoaded && !telemetry.Exploring, reading))
        {
            doubted.Reset();
            lastPose = null;
        }
        else if (telemetry.Zero.Contains(Zero.TurnsLost))
        {
            FindTurns(check, telemetry, loads, GeometryFor(telemetry));
        }
        else
        {
            Compare(check, reading, loads, GeometryFor(telemetry));
        }

        if (geometry is null || telemetry.Exploring)
            return check;

        // What is known of the geometry outlasts a halt, which it may explain.
        (check.Home, check.CheckedReach) = (new Vec2 { X = geometry.Home.X, Y = geometry.Home.Y }, geometry.Reach);
        check.Geometry = geometry.Finding;
        check.SuspectedGeometry = geometry.Suspicion;
        check.MisfitOfSettings = geometryMisfit;
        return check;
    }

    // Older firmware does not say where it was homed. The robot is then taken to stand there when it is first seen.
    private GeometryEstimator GeometryFor(Telemetry telemetry)
    {
        if (geometry is not null && telemetry.HomedLength.Equals(homedLengths))
            return geometry;
        homedLengths = telemetry.HomedLength;
        var lengths = homedLengths.Count == Knots.Winches ? homedLengths : telemetry.Length;
        return geometry = new GeometryEstimator(robot, fit, fit.Fit([.. lengths]).Position);
    }

    private void FindTurns(PoseCheck check, Telemetry telemetry, CableLoad[] loads, GeometryEstimator known)
    {
        var turns = lostTurns.Find(telemetry, pose => ComparisonAt(pose, loads, known));
        check.Verdict = turns is null ? Verdict.TurnsUnclear : Verdict.TurnsFound;
        check.Turns.Add(turns ?? []);
        lastPose = null;
    }

    private void Compare(PoseCheck check, Reading reading, CableLoad[] loads, GeometryEstimator known)
    {
        var telemetry = reading.Telemetry;
        var readings = CreateVector.Dense(Knots.Winches, i => (double)telemetry.Length[i]);
        var near = lastPose ?? fit.Fit(readings.AsArray());
        var comparison = ComparisonAt(near, loads, known);
        var (pose, tolerance) = comparison.Fit(readings, near);
        var verdict = Math.Abs(pose.Misfit) <= tolerance
            ? VerdictOnFirmware(telemetry, comparison, pose)
            : VerdictOnMisfit(telemetry, loads, pose);
        var isConfirmed = doubted.Lasted(ConfirmationMs, verdict != Verdict.Agrees, reading);
        soundUntil = verdict == Verdict.Agrees ? telemetry.PaintedUntil : soundUntil;
        check.Verdict = isConfirmed || verdict == Verdict.Agrees ? verdict : Verdict.Unknown;
        check.Position = new Vec2 { X = pose.Position.X, Y = pose.Position.Y };
        (check.Theta, check.Misfit, check.Tolerance) = (pose.Theta, pose.Misfit, tolerance);
        check.SoundUntil = soundUntil;

        geometryMisfit = known.Suspicion is null ? 0 : comparison.MisfitOfSettings(readings, pose);
        lastPose = Math.Abs(pose.Misfit) < WildMisfitShare * fit.Diagonal ? pose : null;
        if (lastPose is not null && telemetry.IsInControl && !isConfirmed && known.TakesObservationAt(pose.Position))
            known.Observe(new LoadedCables(robot, fit, known.Home, pose, loads), readings);
    }

    private CableComparison ComparisonAt(CablePose pose, CableLoad[] loads, GeometryEstimator known) =>
        new(robot, fit, new LoadedCables(robot, fit, known.Home, pose, loads), known);

    // On a robot with wrong geometry the firmware is known to be somewhere else, and the finding says by how much.
    private Verdict VerdictOnFirmware(Telemetry telemetry, CableComparison comparison, CablePose pose) =>
        telemetry.IsInControl && geometry!.Finding is null && comparison.Contradicts((telemetry.X, telemetry.Y), pose)
            ? Verdict.Disagrees
            : Verdict.Agrees;

    private static Verdict VerdictOnMisfit(Telemetry telemetry, CableLoad[] loads, CablePose pose) =>
        pose.Misfit > 0 && telemetry.IsInControl && Array.Exists(loads, load => load.MayBeSlack)
            ? Verdict.Slack
            : Verdict.Slipped;
}
