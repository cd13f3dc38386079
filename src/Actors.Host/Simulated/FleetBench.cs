using Akka.Actor;
using Akka.Persistence;
using Google.Protobuf;
using GtgActors.Motion;
using GtgActors.Motion.Hosting;
using GtgActors.Murals.Coordination;
using GtgActors.Murals.Robots;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Simulated;

/// <summary>
/// A <see cref="Bench"/> for each robot of a fleet, with its agent, and the coordinator: all on one clock, joined by
/// a network that can fail.
/// </summary>
internal sealed class FleetBench
{
    private readonly ActorHost host;
    private readonly LockstepClock clock;
    private readonly MuralSetup setup;
    private readonly IActorRef[] agents;
    private readonly long[] cutOffUntilMs;
    private readonly PriorityQueue<ScheduledFault, double> due = new();
    private long? queueStartsAtMs = 0;

    public FleetBench(ActorHost host, Protos.Settings settings, SimulatedFleet fleet, int seed)
    {
        (this.host, clock, Fleet) = (host, (LockstepClock)host.System.Scheduler, fleet);
        var frames = fleet.Fleet.Wall.Frames;
        Queue = host.System.DeadLetters;
        setup = new MuralSetup(settings, fleet.Fleet.Wall, "the simulator");
        (agents, cutOffUntilMs) = ([.. frames.Select(_ => ActorRefs.Nobody)], new long[frames.Count]);
        Benches =
        [
            .. frames.Select((frame, robot) =>
                new Bench(host, fleet.Fleet.Robots[robot], fleet.Robots[robot], seed + (1000 * robot))
                {
                    FleetName = frame.Name,
                }),
        ];
        foreach (var (robot, bench) in Benches.Index())
        {
            var network = host.System.ActorOf(Props.Create(() => new LockstepNetwork(ReachFrom(robot))));
            bench.Started += () => agents[robot] = host.System.ActorOf(
                AgentActor.PropsFor(new AgentSetup(frames[robot], frames[robot].Name, bench.Client, network)));
            bench.Died += () => host.System.Stop(agents[robot]);
        }
    }

    /// <summary>Each fault as it starts.</summary>
    public event Action<ScheduledFault>? Struck;

    /// <summary>After each millisecond, on the actors' thread.</summary>
    public event Action? Ticked;

    public SimulatedFleet Fleet { get; }

    public ImmutableArray<Bench> Benches { get; }

    /// <summary>The queue of murals, which answers nothing while its node is dead.</summary>
    public IActorRef Queue { get; private set; }

    public long TimeMs => Fleet.Collisions.TimeMs;

    /// <summary>When any robot first followed a plan, and when one last did.</summary>
    public (long First, long Last)? KnotsMs { get; private set; }

    /// <summary>The door for requests to one robot.</summary>
    public IActorRef AgentOf(int robot) => agents[robot];

    /// <summary>Their times count from the first knot.</summary>
    public void Add(IEnumerable<ScheduledFault> faults) => due.EnqueueRange(faults.Select(each => (each, each.Time)));

    public async Task StartAsync()
    {
        foreach (var bench in Benches)
            await bench.StartAsync();
        await RunUntilAsync(() => queueStartsAtMs is null);
    }

    /// <inheritdoc cref="Bench.RunUntilAsync"/>
    public Task RunUntilAsync(Func<bool> condition) => clock.DriveAsync(() =>
    {
        if (condition())
            return false;
        Tick();
        return true;
    });

    /// <summary>Asks the queue of murals, or one robot, and lets time pass until it has answered.</summary>
    /// <exception cref="RefusedException">With the reason.</exception>
    public async Task<T> AskAsync<T>(IMessage request, int? robot = null)
    {
        var answer = await clock.InvokeAsync(() => (robot is null ? Queue : agents[robot.Value]).Ask(request));
        var deadline = TimeMs + Requests.PatienceFor(request).TotalMilliseconds;
        await RunUntilAsync(() => answer.IsCompleted || TimeMs > deadline);
        return Requests.Unwrap<T>(answer.IsCompleted ? await answer : null);
    }

    /// <summary>Starts a fault now. Call it on the actors' thread, or while time stands still.</summary>
    public void Strike(ScheduledFault scheduled)
    {
        var (robot, fault) = (scheduled.RobotIndex, scheduled.Fault);
        var lengthMs = (long)(Math.Min(FaultCatalogue.LengthOf(fault), FaultCatalogue.Longest) * 1000);
        switch (fault.Kind)
        {
            case FaultKind.Partition:
                cutOffUntilMs[robot] = Math.Max(cutOffUntilMs[robot], TimeMs + lengthMs);
                break;
            case FaultKind.CoordinatorLoss:
                // As abrupt as kill -9: a write that is under way may be stored, and is never answered.
                host.System.Stop(Queue);
                queueStartsAtMs = Math.Max(queueStartsAtMs ?? 0, TimeMs + lengthMs);
                break;
            case FaultKind.SharedJournalFail:
                var until = clock.MonotonicClock + TimeSpan.FromMilliseconds(lengthMs);
                Persistence.Instance.Apply(host.System).JournalFor("").Tell(
                    new JournalOutage(until, FaultCatalogue.TargetNameOf(fault) == "stored", IsOfMurals));
                break;
            default:
                Benches[robot].Faults.Strike(fault);
                break;
        }

        Struck?.Invoke(scheduled);
    }

    private static bool IsOfMurals(string persistenceId) => persistenceId.StartsWith("mural", StringComparison.Ordinal);

    private Func<IActorRef?> ReachFrom(int robot) =>
        () => TimeMs < cutOffUntilMs[robot] || queueStartsAtMs is not null ? null : Queue;

    private void Tick()
    {
        if (TimeMs >= queueStartsAtMs)
            (Queue, queueStartsAtMs) = (host.System.ActorOf(MuralQueueActor.PropsFor(setup)), null);
        while (due.TryPeek(out _, out var time) && TimeMs - KnotsMs?.First >= Math.Round(time * 1000))
            Strike(due.Dequeue());
        foreach (var bench in Benches)
        {
            bench.Tick();
            if (bench.Robot.LastTelemetry is { Mode: Mode.Running, Knot: >= 0 })
                KnotsMs = (KnotsMs?.First ?? TimeMs, TimeMs);
        }

        Fleet.Collisions.Tick();
        Ticked?.Invoke();
    }
}
