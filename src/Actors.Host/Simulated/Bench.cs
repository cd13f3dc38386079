using Akka.Actor;
using Akka.Persistence;
using Google.Protobuf;
using GtgActors.Devices;
using GtgActors.Motion;
using GtgActors.Motion.Clients;
using GtgActors.Motion.Hosting;
using GtgActors.Motion.Jobs;
using GtgActors.Motion.Storage;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Robots;

namespace GtgActors.Host.Simulated;

/// <summary>
/// A simulated robot and its real actors in lockstep. Time passes only inside <see cref="RunUntilAsync"/>, so the same
/// calls with the same seed do the same thing to the millisecond.
/// </summary>
internal sealed class Bench
{
    private readonly ActorHost host;
    private readonly RobotSettings settings;
    private readonly LockstepClock clock;
    private readonly MemoryJobFiles files = new();
    private readonly Random random;
    private LockstepPort port;
    private RobotClient? client;
    private TimeSpan? bootsAt;
    private int boots;

    public Bench(ActorHost host, RobotSettings settings, SimulatedRobot robot, int seed)
    {
        (this.host, this.settings, Robot, random) = (host, settings, robot, new Random(seed));
        (clock, port, Faults) = ((LockstepClock)host.System.Scheduler, new LockstepPort(robot), new FaultScript(robot));
        Faults.Struck += Strike;
    }

    /// <summary>A life of the host has begun, and <see cref="Client"/> is new.</summary>
    public event Action? Started;

    public event Action? Died;

    /// <summary>The robot's name in its fleet; null when it has its wall to itself.</summary>
    public string? FleetName { get; init; }

    public RobotBus Bus { get; } = new();

    public SimulatedRobot Robot { get; }

    public FaultScript Faults { get; }

    public RobotClient Client => client ?? throw new InvalidOperationException("The actors are not started.");

    /// <summary>False between the host's death and its next life.</summary>
    public bool IsUp => bootsAt is null;

    private string Name => FleetName ?? "robot";

    private IActorRef Journal => Persistence.Instance.Apply(host.System).JournalFor("");

    /// <summary>Starts the robot's actors, as a new life of the host would: on the same journal and files.</summary>
    public async Task StartAsync()
    {
        await clock.InvokeAsync(Start);

        // The actors draw their ids as they start, and the caller must not race them for the seed's numbers.
        await clock.InvokeAsync(() => client);
    }

    /// <summary>
    /// The condition is checked on the actors' thread, each millisecond, when they have nothing left to do.
    /// </summary>
    public Task RunUntilAsync(Func<bool> condition) => clock.DriveAsync(() =>
    {
        if (condition())
            return false;
        Tick();
        return true;
    });

    /// <summary>Makes a request of the robot, and lets time pass until it is answered.</summary>
    /// <exception cref="RefusedException">With the robot's reason.</exception>
    public async Task<T> AskAsync<T>(IMessage request)
    {
        var answer = await clock.InvokeAsync(() => Client.Actor.Ask(request));
        var deadline = Robot.TimeMs + Requests.PatienceFor(request).TotalMilliseconds;
        await RunUntilAsync(() => answer.IsCompleted || Robot.TimeMs > deadline);
        return Requests.Unwrap<T>(answer.IsCompleted ? await answer : null);
    }

    /// <summary>Ends every fault of a kind, as an operator would.</summary>
    public void Mend(FaultKind kind)
    {
        Robot.Mend(kind);
        if (kind == FaultKind.JournalFail)
            Journal.Tell(new JournalMended(LedgerActor.PersistenceIdOf(Name)));
    }

    /// <summary>One millisecond, for whoever drives the clock.</summary>
    public void Tick()
    {
        if (clock.MonotonicClock >= bootsAt)
            Start();
        Faults.Tick();
        port.Tick();
    }

    private RobotClient Start()
    {
        (port, bootsAt) = (new LockstepPort(Robot), null);
        var setup = new RobotSetup(Name, settings, port, files, host.Planner, random)
        {
            IsInFleet = FleetName is not null,
        };
        client = new RobotClient(host.System, setup, Bus, $"{Name}_{++boots}");
        Started?.Invoke();
        return client;
    }

    private void Strike(InjectedFault fault)
    {
        var until = clock.MonotonicClock
            + TimeSpan.FromSeconds(Math.Min(FaultCatalogue.LengthOf(fault), FaultCatalogue.Longest));
        switch (fault.Kind)
        {
            case FaultKind.Crash when IsUp: Client.Crash(FaultCatalogue.TargetNameOf(fault)!); break;
            case FaultKind.HostStall when IsUp: clock.StallUntil(until); break;
            case FaultKind.HostRestart when IsUp: Die(until); break;
            case FaultKind.JournalFail: FailJournal(until, FaultCatalogue.TargetNameOf(fault) == "stored"); break;
        }
    }

    // As abrupt as kill -9: whatever the actors do on their way out reaches neither the robot nor the journal.
    private void Die(TimeSpan until)
    {
        bootsAt = until;
        port.Unplug();
        FailJournal(clock.MonotonicClock + TimeSpan.FromTicks(1), isStored: false);
        host.System.Stop(Client.Actor);
        Died?.Invoke();
        clock.EndStall();
    }

    private void FailJournal(TimeSpan until, bool isStored) => Journal.Tell(new JournalOutage(until, isStored, IsOwn));

    private bool IsOwn(string persistenceId) => persistenceId == LedgerActor.PersistenceIdOf(Name);
}
