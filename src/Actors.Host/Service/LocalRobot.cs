using Akka.Actor;
using Google.Protobuf;
using GtgActors.Devices;
using GtgActors.Motion;
using GtgActors.Motion.Clients;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Service;

/// <summary>One robot whose actors are in this process.</summary>
internal sealed class LocalRobot
{
    private readonly ulong boot;

    /// <summary>Starts the robot's actors.</summary>
    public LocalRobot(ActorSystem system, string name, RobotSetup setup, RobotMonitor watch)
    {
        (Name, Watch, boot) = (name, watch, setup.Boot);
        var bus = new RobotBus();
        watch.Start(system, bus);
        Robot = new RobotClient(system, setup, bus, setup.Name);
        Door = Robot.Actor;
    }

    public string Name { get; }

    public RobotMonitor Watch { get; }

    public RobotClient Robot { get; }

    /// <summary>Takes an operator's requests. In a fleet it is the agent, which refuses what is unsafe there.</summary>
    public IActorRef Door { get; set; }

    public bool JournalIsWell =>
        Watch.Devices.Devices.Any(device => device is { Name: Motion.Jobs.JobsActor.Name, Health: Health.Ok });

    /// <inheritdoc cref="Asker"/>
    public async Task<object?> AnswerAsync(IMessage request, CancellationToken cancellation) => request switch
    {
        FeedRequest page => PageOf(page),
        InjectedFault crash => await CrashAsync(crash, cancellation),
        _ => await Door.TryAsk(request, Requests.PatienceFor(request), cancellation),
    };

    private async Task<object?> CrashAsync(InjectedFault crash, CancellationToken cancellation)
    {
        var answer = await AnswerAsync(new GetStatusRequest(), cancellation);
        if (answer is not RobotStatus status)
            return answer;
        if (!status.Simulated)
            return Refused.NotSimulated;
        Robot.Crash(FaultCatalogue.TargetNameOf(crash)!);
        return status;
    }

    // A new reader gets the recent events, as it would here, but no telemetry from before it asked.
    private FeedPage PageOf(FeedRequest request)
    {
        var isKnown = request.Boot == boot;
        if (request.Telemetry)
        {
            var (samples, next) = Watch.Telemetry.Since(isKnown ? request.Next : long.MaxValue);
            return new FeedPage { Boot = boot, Next = next, Telemetry = { samples } };
        }

        var (events, after) = Watch.Events.Since(isKnown ? request.Next : 0);
        return new FeedPage { Boot = boot, Next = after, Events = { events } };
    }
}
