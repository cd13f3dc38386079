using Akka.Actor;
using GtgActors.Murals.Coordination;
using GtgActors.Simulation.Faults;
using GtgActors.Testing.Lockstep;

namespace GtgActors.Testing;

/// <summary>A robot's place in a simulated fleet.</summary>
/// <param name="Network">Carries its reports to the queue of murals, and the orders back.</param>
public sealed record FleetMembership(Frame Frame, IActorRef Network);

/// <summary>The node that coordinates a simulated fleet, with its network and its journal. Each can fail.</summary>
internal sealed class SimulatedCoordinator(ActorSystem system, RobotSettings settings, SimulatedWorld world)
{
    private readonly MuralSetup setup = new(settings, world.Fleet!.Wall, "the simulator");
    private readonly long[] cutOffUntilMs = new long[world.Robots.Length];
    private long? startsAtMs = 0;

    /// <summary>The queue of murals, which answers nothing while its node is down.</summary>
    public IActorRef Queue { get; private set; } = system.DeadLetters;

    public bool IsUp => startsAtMs is null;

    /// <summary>Connects a robot to the network.</summary>
    public FleetMembership Admit(int robot)
    {
        Func<IActorRef?> reachQueue = () => IsUp && world.TimeMs >= cutOffUntilMs[robot] ? Queue : null;
        var network = system.ActorOf(Props.Create(() => new LockstepNetwork(reachQueue)));
        return new FleetMembership(setup.Wall.Frames[robot], network);
    }

    public void Tick()
    {
        if (world.TimeMs >= startsAtMs)
        {
            Queue = system.ActorOf(MuralQueueActor.PropsFor(setup));
            startsAtMs = null;
        }
    }

    public void Strike(ScheduledFault scheduled, long lengthMs)
    {
        var endMs = world.TimeMs + lengthMs;
        switch (scheduled.Fault.Kind)
        {
            case FaultKind.Partition:
                cutOffUntilMs[scheduled.RobotIndex] = Math.Max(cutOffUntilMs[scheduled.RobotIndex], endMs);
                break;
            case FaultKind.CoordinatorLoss:
                // As abrupt as kill -9: a write that is under way may be stored, and is never answered.
                system.Stop(Queue);
                startsAtMs = Math.Max(startsAtMs ?? 0, endMs);
                break;
            case FaultKind.SharedJournalFail:
                var isStored = FaultCatalogue.TargetNameOf(scheduled.Fault) == "stored";
                var length = TimeSpan.FromMilliseconds(lengthMs);
                LockstepStore.Fail(system, length, isStored, id => id.StartsWith("mural", StringComparison.Ordinal));
                break;
        }
    }
}
