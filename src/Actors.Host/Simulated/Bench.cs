using Akka.Actor;
using Google.Protobuf;
using GtgActors.Devices;
using GtgActors.Host.Wiring;
using GtgActors.Motion;
using GtgActors.Motion.Jobs;
using GtgActors.Motion.Supervision;
using GtgActors.Protos;
using Settings = GtgActors.Protos.Settings;
using GtgActors.Simulation;

namespace GtgActors.Host.Simulated;

/// <summary>
/// A simulated robot and its real actors in lockstep. Time passes only inside <see cref="RunUntilAsync"/>, so the same
/// calls with the same seed do the same thing to the millisecond.
/// </summary>
internal sealed class Bench(ActorHost host, Settings settings, SimulatedRobot robot, int seed)
{
    private readonly LockstepClock clock = (LockstepClock)host.System.Scheduler;
    private readonly LockstepPort port = new(robot);
    private readonly MemoryJobFiles files = new();
    private readonly Random random = new(seed);
    private RobotClient? client;
    private int boots;

    public RobotBus Bus { get; } = new();

    public SimulatedRobot Robot => robot;

    public FaultScript Faults { get; } = new(robot);

    public RobotClient Client => client ?? throw new InvalidOperationException("The actors are not started.");

    /// <summary>Starts the robot's actors, as a new life of the host would: on the same journal and files.</summary>
    public Task StartAsync() => clock.InvokeAsync(() => client = new RobotClient(
        host.System, new RobotSetup("robot", settings, port, files, host.Planner, random), Bus, $"robot-{++boots}"));

    /// <summary>The condition is checked on the actors' thread, each millisecond, when they have nothing left to do.</summary>
    public Task RunUntilAsync(Func<bool> condition) => clock.DriveAsync(() =>
    {
        if (condition())
            return false;
        Faults.Tick();
        port.Tick();
        return true;
    });

    /// <summary>Makes a request of the robot, and lets time pass until it is answered.</summary>
    /// <exception cref="RefusedException">With the robot's reason.</exception>
    public async Task<T> AskAsync<T>(IMessage request)
    {
        var answer = await clock.InvokeAsync(() => Client.Actor.Ask(request));
        var deadline = robot.TimeMs + RobotClient.PatienceFor(request).TotalMilliseconds;
        await RunUntilAsync(() => answer.IsCompleted || robot.TimeMs > deadline);
        return RobotClient.Unwrap<T>(answer.IsCompleted ? await answer : null);
    }
}
