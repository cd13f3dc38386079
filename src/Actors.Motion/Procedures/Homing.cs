using GtgActors.Devices;
using GtgActors.Motion.Estimation;
using GtgActors.Planning.Geometry;

namespace GtgActors.Motion.Procedures;

/// <summary>Takes up the slack with the carriage at a known place, zeroes the cables there, and holds it.</summary>
/// <param name="measuredTilt">From measured cables; null when someone holds the carriage upright.</param>
internal sealed class Homing(RobotSpec robot, Vec2 at, double? measuredTilt = null) : IProcedure
{
    private const uint StillMs = 500;
    private const uint GiveUpMs = 30_000;
    private const float StillSpeed = 0.005f;

    // In newtons: the most that the four cables together may pull on the hands that hold the carriage.
    private const double GreatestNetPull = 15;

    private readonly Energising energising = new();
    private readonly ConditionTimer taut = new();
    private readonly ConditionTimer still = new();
    private Stage stage;

    private enum Stage
    {
        Tensioning,
        Placed,
        Tightened,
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
            Stage.Placed when isStill =>
                Enter(Stage.Tightened, new() { Tension = new Tension { Torque = (float)HeldTorque() } }),
            Stage.Tensioning or Stage.Tightened when isStill => Enter(Stage.Zeroed, new() { SetZeros = Zeros }),
            Stage.Zeroed when telemetry.IsHomed => Enter(Stage.Held, new() { Hold = new Hold() }),
            Stage.Held when telemetry.Mode == Mode.Holding => ProcedureStep.Done,
            _ => ProcedureStep.Wait,
        };
    }

    // Lengths are defined at the middle torque, and a zero taken at another is off by the error in the cable's
    // rigidity. So a held carriage is pulled as hard as that, where equal pulls nearly cancel: around the middle.
    private double HeldTorque()
    {
        var (fit, pose) = (new CableFit(robot), new CablePose((at.X, at.Y), 0, 0));
        var netPerNewton = Enumerable.Range(0, Knots.Winches)
            .Aggregate(default(Point), (sum, cable) => sum + fit.SpanAt(cable, pose).Unit).Length;
        return Math.Min(robot.MiddleTorque, GreatestNetPull / netPerNewton * robot.Winch.DrumRadius);
    }

    private ProcedureStep Enter(Stage next, HostFrame command)
    {
        stage = next;
        still.Reset();
        return ProcedureStep.Send(command);
    }
}
