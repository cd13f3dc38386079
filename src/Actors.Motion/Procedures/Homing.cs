using GtgActors.Devices;

namespace GtgActors.Motion.Procedures;

/// <summary>Takes up the slack with the carriage at a known place, zeroes the cables there, and holds it.</summary>
/// <param name="measuredTilt">From measured cables; null when someone holds the carriage upright.</param>
internal sealed class Homing(Vec2 at, double? measuredTilt = null) : IProcedure
{
    private const uint StillMs = 500;
    private const uint GiveUpMs = 30_000;
    private const float StillSpeed = 0.005f;

    private readonly Energising energising = new();
    private readonly ConditionTimer taut = new();
    private readonly ConditionTimer still = new();
    private Stage stage;

    private enum Stage
    {
        Tensioning,
        Placed,
        Zeroed,
        Held,
    }

    public DevicesNeeded Needs => new() { Winches = energising.NeedsWinches };

    private SetZeros Zeros => new() { X = (float)at.X, Y = (float)at.Y, Theta = (float)(measuredTilt ?? 0) };

    public ProcedureStep Next(RobotSnapshot snapshot)
    {
        var telemetry = snapshot.Telemetry;
        if (energising.Next(snapshot) is { } step)
            return step;
        if (taut.Lasted(GiveUpMs, true, snapshot.Reading))
            return ProcedureStep.Fail(Diagnosis.Stuck("come to rest for homing", telemetry));

        var isStill = still.Lasted(
            StillMs, telemetry.LengthRate.All(rate => Math.Abs(rate) < StillSpeed), snapshot.Reading);
        return stage switch
        {
            Stage.Tensioning when telemetry.Mode == Mode.Holding => energising.Tension(),
            Stage.Tensioning when measuredTilt is null =>
                Enter(Stage.Placed, new() { Simulator = new SimulatorRequest { HoldCarriage = at } }),
            Stage.Tensioning or Stage.Placed when isStill => Enter(Stage.Zeroed, new() { SetZeros = Zeros }),
            Stage.Zeroed when telemetry.IsHomed => Enter(Stage.Held, new() { Hold = new Hold() }),
            Stage.Held when telemetry.Mode == Mode.Holding => ProcedureStep.Done,
            _ => ProcedureStep.Wait,
        };
    }

    private ProcedureStep Enter(Stage next, HostFrame command)
    {
        stage = next;
        still.Reset();
        return ProcedureStep.Send(command);
    }
}
