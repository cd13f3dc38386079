using Google.Protobuf;
using GtgActors.Motion.Calibrating;
using GtgActors.Motion.Hosting;
using GtgActors.Planning.Calibration;
using GtgActors.Planning.Calibration.Auto;
using GtgActors.Simulation.Mechanics;

namespace GtgActors.Testing;

/// <summary>What a simulated robot found out about itself, and what it truly went through meanwhile.</summary>
/// <param name="LeastTension">Of any cable, in N, from the survey's first move on.</param>
/// <param name="Touched">Whether the carriage met the frame or the floor.</param>
public sealed record SimulatedCalibration(
    AutoCalibration Result, double LeastTension, double GreatestTension, bool Touched)
{
    /// <summary>Homes a simulated robot at its home, and has it calibrate itself in lockstep.</summary>
    /// <param name="taped">Null for the rig's true lengths.</param>
    /// <exception cref="CalibrationException">The robot was refused, or its survey was broken off.</exception>
    public static async Task<SimulatedCalibration> RunAsync(
        Settings settings, int seed, TapedLengths? taped = null, Action<double>? progress = null,
        CancellationToken cancellation = default)
    {
        await using var host = ActorHost.WithoutPlans(AkkaConfig.Lockstep);
        using var world = new SimulatedWorld(settings, settings.Robot.Home, seed);
        var harness = new Harness(host, settings, world);
        var (least, greatest, touched, hasBegun) = (double.PositiveInfinity, 0.0, false, false);
        harness.Ticked += () =>
        {
            if (!hasBegun && !(hasBegun = world.Robots[0].LastTelemetry is { Exploring: true }))
                return;
            var truth = world.Robots[0].Now;
            (least, greatest) = (Math.Min(least, truth.MinTension), Math.Max(greatest, truth.Tensions.Max));
            touched |= truth.TouchesFrame || truth.TouchesFloor;
        };
        await harness.StartAsync();
        var (top, right) = taped ?? Tape(settings);
        var result = await On(harness, settings.Robot).RunAsync(top, right, progress ?? (_ => { }), cancellation);
        return new SimulatedCalibration(result, least, greatest, touched);
    }

    /// <summary>The self-calibration of the one robot of a harness that has been started.</summary>
    public static SelfCalibration On(Harness harness, RobotSpec robot) =>
        new(robot, request => AskAsync(harness, request));

    /// <summary>The rig's true lengths, to the nearest millimetre.</summary>
    public static TapedLengths Tape(Settings settings)
    {
        var (top, right) = TapeMeasure.Of(settings.Robot, settings.Simulation);
        return new TapedLengths(top, right);
    }

    private static async Task<object?> AskAsync(Harness harness, IMessage request)
    {
        const int PauseMs = 200;
        try
        {
            return await harness.AskAsync<IMessage>(request);
        }
        catch (RefusedException refused)
        {
            // A refusal takes no simulated time, so a robot that is still connecting would never get any further.
            var untilMs = harness.TimeMs + PauseMs;
            await harness.RunUntilAsync(() => harness.TimeMs >= untilMs);
            return new Refused { Reason = refused.Reason, Message = refused.Message };
        }
    }
}
