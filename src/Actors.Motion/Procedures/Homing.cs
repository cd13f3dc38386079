using GtgActors.Devices;

namespace GtgActors.Motion.Procedures;

/// <summary>
/// While someone holds the carriage at a known place: take up the slack, zero the cables there, and hold.
/// </summary>
/// <param name="measuredTilt">Set when the pose comes from measured cables, and nobody holds the carriage.</param>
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
                Then(Stage.Placed, new() { Simulator = new SimulatorRequest { HoldCarriage = at } }),
            Stage.Tensioning or Stage.Placed when isStill => Then(Stage.Zeroed, new() { SetZeros = Zeros }),
            Stage.Zeroed when telemetry.IsHomed => Then(Stage.Held, new() { Hold = new Hold() }),
            Stage.Held when telemetry.Mode == Mode.Holding => ProcedureStep.Done,
            _ => ProcedureStep.Wait,
        };
    }

    private ProcedureStep Then(Stage next, HostFrame command)
    {
        stage = next;
        still.Reset();
        return ProcedureStep.Send(command);
    }
}
