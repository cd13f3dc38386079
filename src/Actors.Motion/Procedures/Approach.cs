using GtgActors.Devices;
using GtgActors.Motion.Estimation;
using GtgActors.Planning.Geometry;

namespace GtgActors.Motion.Procedures;

/// <summary>
/// Brings the robot from any state to holding still at a place: arm, tension, recover lost turns, check the position
/// against all four cables, hold, move. The can stays closed.
/// </summary>
/// <param name="speedLimit">As in a plan: the share of the usual speed, or zero for no limit.</param>
internal sealed class Approach(Point target, double speedLimit = 0) : IProcedure
{
    // Long enough for the estimator to have checked the robot where it has come to rest.
    private const uint SettleMs = (2 * PoseChecker.ConfirmationMs) + 100;
    private const uint GiveUpMs = 10_000;
    private const int MaxCommands = 8;
    private const double ArrivalTolerance = 1e-4;

    private readonly Energising energising = new();
    private readonly ConditionTimer still = new();
    private int commands;

    public DevicesNeeded Needs => new() { Winches = energising.NeedsWinches };

    private Move Move => new() { X = (float)target.X, Y = (float)target.Y, SpeedShare = (float)speedLimit };

    public ProcedureStep Next(RobotSnapshot snapshot)
    {
        var telemetry = snapshot.Telemetry;
        if (!telemetry.IsHomed && telemetry.Mode != Mode.EmergencyStop)
            return ProcedureStep.Fail(Diagnosis.NotHomed);
        if (telemetry.Mode == Mode.Moving && snapshot.IsLost)
            return ProcedureStep.Stop;
        var step = energising.Next(snapshot);
        if (still.Lasted(GiveUpMs, step is null, snapshot.Reading) || commands > MaxCommands)
        {
            // A cable that stays too long however the carriage is held is not slack.
            return ProcedureStep.Fail(snapshot.Verdict == Verdict.Slack
                ? Diagnosis.Lost(snapshot.Pose!)
                : Diagnosis.Stuck($"reach {target}", telemetry));
        }

        if (step is { } energised)
            return energised with { Obstacle = GeometryJudge.ExplainObstruction(energised.Obstacle, snapshot.Pose) };
        if (!still.Lasted(SettleMs, true, snapshot.Reading))
            return ProcedureStep.Wait;
        if (snapshot.IsLost)
            return ProcedureStep.Fail(Diagnosis.Lost(snapshot.Pose!));

        var hasArrived = target.DistanceTo(new Point(telemetry.XFf, telemetry.YFf)) < ArrivalTolerance;
        return (snapshot.Verdict, telemetry.Mode) switch
        {
            // A survey that was broken off leaves the robot exploring, and the cables are not checked until that ends.
            (_, Mode.Holding) when telemetry.Exploring => Send(energising.Tension().Command!),
            (Verdict.TurnsFound, Mode.Taut) => Send(ShiftZero(telemetry.Zero.IndexOf(Zero.TurnsLost), snapshot.Pose!)),
            (Verdict.Agrees, Mode.Taut) => Send(new HostFrame { Hold = new Hold() }),
            (Verdict.Agrees, _) when hasArrived => ProcedureStep.Done,
            (Verdict.Agrees or Verdict.Slack, Mode.Holding) => Send(new HostFrame { Move = Move }),
            _ => ProcedureStep.Wait,
        };
    }

    private static HostFrame ShiftZero(int winch, PoseCheck pose) =>
        new() { ShiftZero = new ShiftZero { Winch = (uint)winch, Turns = pose.Turns[winch] } };

    private ProcedureStep Send(HostFrame command)
    {
        commands++;
        still.Reset();
        return ProcedureStep.Send(command);
    }
}
