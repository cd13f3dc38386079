using Akka.Actor;
using Google.Protobuf;
using GtgActors.Devices;
using GtgActors.Motion;
using GtgActors.Motion.Clients;
using GtgActors.Motion.Jobs;
using GtgActors.Simulation.Faults;

namespace GtgActors.Server.Robots;

/// <summary>
/// One robot whose actors are in this process. Its bus and its monitor last as long as the service, so streams and
/// metrics go on when the actors are replaced for other settings.
/// </summary>
internal sealed class LocalRobot
{
    private static readonly TimeSpan RestartPatience = TimeSpan.FromSeconds(20);

    private readonly ActorSystem system;
    private readonly Func<RobotSettings, IActorRef> startPlanner;
    private volatile Generation current;
    private volatile bool isStopAsked;

    /// <summary>Starts the robot's actors.</summary>
    /// <param name="startPlanner">Starts a planner for other settings.</param>
    /// <param name="startAgent">In a fleet, starts the agent, which refuses requests that are unsafe there.</param>
    public LocalRobot(
        ActorSystem system, string name, RobotSetup setup, Func<RobotSettings, IActorRef> startPlanner,
        Func<RobotClient, IActorRef>? startAgent = null)
    {
        var bus = new RobotBus();
        this.system = system;
        this.startPlanner = startPlanner;
        Monitor.Start(system, bus);
        Monitor.TelemetryReceived += telemetry =>
        {
            if (telemetry.Mode == Mode.EmergencyStop)
                EmergencyStopped?.Invoke();
        };
        Name = name;
        var client = new RobotClient(system, setup, bus, setup.Name);
        current = new Generation(1, client, startAgent?.Invoke(client) ?? client.Actor);
    }

    /// <summary>Raised by a request for an e-stop, and by each reading that shows one.</summary>
    public event Action? EmergencyStopped;

    public string Name { get; }

    public RobotMonitor Monitor { get; } = new();

    public MotionGate Gate { get; } = new();

    public RobotClient Client => current.Client;

    /// <summary>From 0 to 1 while the robot calibrates itself, and otherwise null.</summary>
    public double? CalibrationProgress { get; set; }

    public bool IsJournalHealthy =>
        Monitor.Devices.Devices.Any(device => device is { Name: JobsActor.Name, Health: Health.Ok });

    /// <inheritdoc cref="Asker"/>
    /// <exception cref="RefusedException">The request could move the robot, and the gate is closed.</exception>
    public async Task<object?> AnswerAsync(IMessage request, CancellationToken cancellation) => request switch
    {
        FeedRequest page => PageOf(page),
        InjectedFault crash => await CrashAsync(crash, cancellation),
        GetStatusRequest => WithCalibration(await AskAsync(request, cancellation)),
        _ when MotionGate.Guards(request) => await Gate.PassAsync(() => AskAsync(request, cancellation)),
        _ => await AskAsync(request, cancellation),
    };

    /// <summary>
    /// Asks the actors, without passing the gate. If they are replaced before they answer, the new ones are asked: the
    /// gate is closed at such a time, and every other request may be repeated.
    /// </summary>
    public async Task<object?> AskAsync(IMessage request, CancellationToken cancellation)
    {
        if (request is EmergencyStopRequest or ResetRequest)
            isStopAsked = request is EmergencyStopRequest;
        if (request is EmergencyStopRequest)
            EmergencyStopped?.Invoke();
        while (true)
        {
            var asked = current;
            var answer = asked.Actor.TryAsk(request, Requests.PatienceFor(request), cancellation);
            if (await Task.WhenAny(answer, asked.Replaced.Task) == answer)
                return await answer;
        }
    }

    /// <summary>
    /// Replaces the actors of a lone robot with ones for these settings, and waits until they are connected, or for
    /// 20 s. The robot must be at rest, and the gate closed.
    /// </summary>
    public async Task TakeOnAsync(RobotSpec robot)
    {
        var old = current;
        if (robot.Equals(old.Client.Setup.Settings.Robot))
            return;
        var settings = new RobotSettings(old.Client.Setup.Settings) { Robot = robot };
        var setup = old.Client.Setup with { Settings = settings, Planner = startPlanner(settings) };

        // The old actors must have let go of the port and the journal before the new ones open them.
        var stopped = old.Actor.WatchAsync();
        system.Stop(old.Actor);
        await stopped;
        var client = new RobotClient(system, setup, old.Client.Bus, $"{setup.Name}-{old.Number + 1}");
        current = new Generation(old.Number + 1, client, client.Actor);
        old.Replaced.SetResult();
        system.Stop(old.Client.Setup.Planner);

        await WaitUntilConnectedAsync();

        // Actors that were stopping or starting may have dropped an e-stop.
        if (isStopAsked)
            client.Actor.Tell(new EmergencyStopRequest());
    }

    // The job queue answers only once it has read its journal, and the control actor obeys nobody before that.
    private async Task WaitUntilConnectedAsync()
    {
        for (var deadline = DateTime.UtcNow + RestartPatience; DateTime.UtcNow < deadline; await Task.Delay(10))
        {
            if (await AskAsync(new ListJobsRequest(), CancellationToken.None) is ListJobsResponse
                && await AskAsync(new GetStatusRequest(), CancellationToken.None) is RobotStatus { Connected: true })
                return;
        }
    }

    // Advice to home the robot or to resume a job would invite a person to a robot that is about to move.
    private object? WithCalibration(object? answer)
    {
        if (answer is not RobotStatus status || CalibrationProgress is not { } progress)
            return answer;
        status.CalibrationProgress = progress;
        status.Advice = status.EmergencyStop ? status.Advice : null;
        return status;
    }

    private async Task<object?> CrashAsync(InjectedFault crash, CancellationToken cancellation)
    {
        var answer = await AnswerAsync(new GetStatusRequest(), cancellation);
        if (answer is not RobotStatus status)
            return answer;
        if (!status.Simulated)
            return Refused.NotSimulated;
        Client.Crash(FaultCatalogue.TargetNameOf(crash)!);
        return status;
    }

    // Serves another node's polling. A new reader gets the recent events, but no telemetry from before it asked.
    private FeedPage PageOf(FeedRequest request)
    {
        var boot = Client.Setup.Boot;
        var isKnown = request.Boot == boot;
        if (request.Telemetry)
        {
            var (samples, next) = Monitor.Telemetry.Since(isKnown ? request.Next : long.MaxValue);
            return new FeedPage { Boot = boot, Next = next, Telemetry = { samples } };
        }

        var (events, after) = Monitor.Events.Since(isKnown ? request.Next : 0);
        return new FeedPage { Boot = boot, Next = after, Events = { events } };
    }

    /// <summary>The actors that run the robot under one set of settings.</summary>
    /// <param name="Actor">Takes the operator's requests.</param>
    private sealed record Generation(int Number, RobotClient Client, IActorRef Actor)
    {
        public TaskCompletionSource Replaced { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
