using GtgActors.Devices;
using GtgActors.Motion.Estimation;
using GtgActors.Planning.Geometry;
using GtgActors.Protos;

namespace GtgActors.Motion.Control;

/// <summary>
/// Brings the robot from any state to holding still at a place: arm, tension, recover lost turns, check the position
/// against all four cables, hold, move. The can stays closed.
/// </summary>
internal sealed class Approach(Point target) : IProcedure
{
    // Long enough for the estimator to have judged the robot as it now stands.
    private const uint SettleMs = (2 * PoseJudge.PatienceMs) + 100;
    private const uint GiveUpMs = 10_000;
    private const int MaxCommands = 8;
    private const double Arrived = 1e-4;

    private readonly Energising energising = new();
    private readonly Dwell still = new();
    private int commands;

    public DevicesNeeded Needs => new() { Winches = energising.NeedsWinches };

    public Step Next(View view)
    {
        var telemetry = view.Telemetry;
        if (!telemetry.IsHomed && telemetry.Mode != Mode.EmergencyStop)
            return Step.Fail(Diagnosis.NotHomed);
        if (telemetry.Mode == Mode.Moving && view.IsLost)
            return Step.Stop;
        var step = energising.Next(view);
        if (still.Lasted(GiveUpMs, step is null, view.Reading) || commands > MaxCommands)
            return Step.Fail(Diagnosis.Stuck($"reach {target}", telemetry));
        if (step is not null || !still.Lasted(SettleMs, true, view.Reading))
            return step ?? Step.Wait;
        if (view.IsLost)
            return Step.Fail(Diagnosis.Lost(view.Pose!));

        return (view.Verdict, telemetry.Mode) switch
        {
            (Verdict.TurnsFound, Mode.Taut) => Send(ShiftZero(telemetry.Zero.IndexOf(Zero.TurnsLost), view.Pose!)),
            (Verdict.Agrees, Mode.Taut) => Send(new HostFrame { Hold = new Hold() }),
            (Verdict.Agrees, _) when target.DistanceTo(new Point(telemetry.XFf, telemetry.YFf)) < Arrived => Step.Done,
            (Verdict.Agrees or Verdict.Slack, Mode.Holding) =>
                Send(new HostFrame { Move = new Move { X = (float)target.X, Y = (float)target.Y } }),
            _ => Step.Wait,
        };
    }

    private static HostFrame ShiftZero(int winch, PoseCheck pose) =>
        new() { ShiftZero = new ShiftZero { Winch = (uint)winch, Turns = pose.Turns[winch] } };

    private Step Send(HostFrame command)
    {
        commands++;
        still.Reset();
        return Step.Send(command);
    }
}
