using Akka.Actor;
using GtgActors.Devices;
using GtgActors.Motion;
using GtgActors.Motion.Clients;
using GtgActors.Motion.Hosting;
using GtgActors.Motion.Jobs;
using GtgActors.Motion.Storage;
using GtgActors.Murals.Robots;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Robots;
using GtgActors.Testing.Lockstep;

namespace GtgActors.Testing;

/// <summary>
/// The computer of one simulated robot: the real actors, and the faults that can befall them. Its journal and its job
/// files outlast a restart, as a disk does.
/// </summary>
/// <param name="membership">Null for a robot that is in no fleet.</param>
public sealed class SimulatedHost(
    ActorHost actors, RobotSettings settings, SimulatedRobot robot, int seed, FleetMembership? membership)
{
    private readonly LockstepClock clock = (LockstepClock)actors.System.Scheduler;
    private readonly MemoryJobFiles files = new();
    private readonly Random random = new(seed);
    private LockstepPort port = new(robot);
    private RobotClient? client;
    private IActorRef? agent;
    private TimeSpan? bootsAt;
    private int boots;

    public string Name => membership?.Frame.Name ?? "robot";

    public SimulatedRobot Robot => robot;

    public RobotBus Bus { get; } = new();

    /// <summary>There is a new one after each restart.</summary>
    public RobotClient Client => client ?? throw new InvalidOperationException("The actors are not started.");

    /// <summary>Takes an operator's requests: the robot's agent in a fleet, and otherwise its supervisor.</summary>
    public IActorRef Actor => agent ?? Client.Actor;

    /// <summary>False from when the computer dies until it has booted again.</summary>
    public bool IsUp => bootsAt is null;

    private string JournalId => LedgerActor.PersistenceIdOf(Name);

    /// <summary>Starts the actors. Call it on the actors' thread.</summary>
    public RobotClient Boot()
    {
        bootsAt = null;
        port = new LockstepPort(robot);
        var setup = new RobotSetup(Name, settings, port, files, actors.Planner, random)
        {
            IsInFleet = membership is not null,
        };
        client = new RobotClient(actors.System, setup, Bus, $"{Name}_{++boots}");
        if (membership is var (frame, network))
            agent = actors.System.ActorOf(AgentActor.PropsFor(new AgentSetup(frame, Name, client, network)));
        return client;
    }

    public void BootIfDue()
    {
        if (clock.MonotonicClock >= bootsAt)
            Boot();
    }

    /// <summary>Advances the robot by one millisecond.</summary>
    public void Tick()
    {
        BootIfDue();
        port.Tick();
    }

    public void Strike(InjectedFault fault, TimeSpan length)
    {
        switch (fault.Kind)
        {
            case FaultKind.Crash when IsUp:
                Client.Crash(FaultCatalogue.TargetNameOf(fault)!);
                break;
            case FaultKind.HostStall when IsUp:
                clock.StallUntil(clock.MonotonicClock + length);
                break;
            case FaultKind.HostRestart when IsUp:
                Die(length);
                break;
            case FaultKind.JournalFail:
                FailJournal(length, isStored: FaultCatalogue.TargetNameOf(fault) == "stored");
                break;
            case var kind when FaultCatalogue.LayerOf(kind) == FaultLayer.Hardware:
                robot.Inject(fault);
                break;
        }
    }

    /// <summary>Ends every fault of a kind, as an operator would.</summary>
    public void Mend(FaultKind kind)
    {
        robot.Mend(kind);
        if (kind == FaultKind.JournalFail)
            LockstepStore.Mend(actors.System, JournalId);
    }

    // As abrupt as kill -9: whatever the actors do on their way out reaches neither the robot nor the journal.
    private void Die(TimeSpan length)
    {
        bootsAt = clock.MonotonicClock + length;
        port.Unplug();
        FailJournal(TimeSpan.FromTicks(1), isStored: false);
        actors.System.Stop(Client.Actor);
        if (agent is not null)
            actors.System.Stop(agent);
        clock.EndStall();
    }

    private void FailJournal(TimeSpan length, bool isStored) =>
        LockstepStore.Fail(actors.System, length, isStored, id => id == JournalId);
}
