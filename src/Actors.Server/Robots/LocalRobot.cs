using Akka.Actor;
using Google.Protobuf;
using GtgActors.Devices;
using GtgActors.Motion;
using GtgActors.Motion.Clients;
using GtgActors.Motion.Jobs;
using GtgActors.Simulation.Faults;

namespace GtgActors.Server.Robots;

/// <summary>One robot whose actors are in this process.</summary>
internal sealed class LocalRobot
{
    private readonly IActorRef actor;

    /// <summary>Starts the robot's actors.</summary>
    /// <param name="startAgent">In a fleet, starts the agent, which refuses requests that are unsafe there.</param>
    public LocalRobot(
        ActorSystem system, string name, RobotSetup setup, Func<RobotClient, IActorRef>? startAgent = null)
    {
        var bus = new RobotBus();
        Monitor.Start(system, bus);
        Name = name;
        Client = new RobotClient(system, setup, bus, setup.Name);
        actor = startAgent?.Invoke(Client) ?? Client.Actor;
    }

    public string Name { get; }

    public RobotMonitor Monitor { get; } = new();

    public RobotClient Client { get; }

    public bool IsJournalHealthy =>
        Monitor.Devices.Devices.Any(device => device is { Name: JobsActor.Name, Health: Health.Ok });

    /// <inheritdoc cref="Asker"/>
    public async Task<object?> AnswerAsync(IMessage request, CancellationToken cancellation) => request switch
    {
        FeedRequest page => PageOf(page),
        InjectedFault crash => await CrashAsync(crash, cancellation),
        _ => await actor.TryAsk(request, Requests.PatienceFor(request), cancellation),
    };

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
}
