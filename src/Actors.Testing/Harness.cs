using Akka.Actor;
using Google.Protobuf;
using GtgActors.Motion;
using GtgActors.Motion.Hosting;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Robots;
using GtgActors.Testing.Lockstep;

namespace GtgActors.Testing;

/// <summary>
/// One simulated robot or a fleet, with the real actors, in lockstep. Time passes only inside
/// <see cref="RunUntilAsync"/>, so the same calls with the same seed do the same thing to the millisecond.
/// </summary>
public sealed class Harness
{
    private readonly LockstepClock clock;
    private readonly FaultScript script;
    private readonly SimulatedCoordinator? coordinator;

    /// <param name="actors">Made with <see cref="AkkaConfig.Lockstep"/>.</param>
    /// <param name="settings">Those of the one robot, or those that a fleet has in common.</param>
    /// <param name="faults">Their times count from the first knot.</param>
    public Harness(
        ActorHost actors, RobotSettings settings, SimulatedWorld world, params IEnumerable<ScheduledFault> faults)
    {
        System = actors.System;
        World = world;
        clock = (LockstepClock)System.Scheduler;
        script = new FaultScript(faults, Strike);
        coordinator = world.Fleet is null ? null : new SimulatedCoordinator(System, settings, world);
        Hosts = [.. world.Robots.Select(HostOf)];

        SimulatedHost HostOf(SimulatedRobot robot, int index) => new(
            actors, world.Fleet?.Robots[index] ?? settings, robot, world.SeedOf(index), coordinator?.Admit(index));
    }

    /// <summary>Each fault as it starts.</summary>
    public event Action<ScheduledFault>? Struck;

    /// <summary>After each millisecond, on the actors' thread.</summary>
    public event Action? Ticked;

    public ActorSystem System { get; }

    public SimulatedWorld World { get; }

    /// <summary>The computer of each robot, in the order of their frames.</summary>
    public ImmutableArray<SimulatedHost> Hosts { get; }

    /// <summary>Takes requests about the work: a fleet's queue of murals, or else the one robot.</summary>
    public IActorRef Queue => coordinator?.Queue ?? Hosts[0].Actor;

    public long TimeMs => World.TimeMs;

    /// <summary>When any robot first followed a plan; null until one has.</summary>
    public long? FirstKnotMs => script.FirstKnotMs;

    /// <summary>When any robot last followed a plan; null until one has.</summary>
    public long? LastKnotMs { get; private set; }

    /// <summary>Starts all the actors.</summary>
    public async Task StartAsync()
    {
        foreach (var host in Hosts)
        {
            await clock.InvokeAsync(host.Boot);

            // The actors draw their ids as they start. Waiting until they are idle keeps the seed's numbers in order.
            await clock.InvokeAsync(() => host);
        }

        if (coordinator is not null)
            await RunUntilAsync(() => coordinator.IsUp);
    }

    /// <summary>Lets time pass. The condition is checked each millisecond on the idle actors' thread.</summary>
    public Task RunUntilAsync(Func<bool> condition) => clock.DriveAsync(() =>
    {
        if (condition())
            return false;
        Tick();
        return true;
    });

    /// <summary>Sends a request to the queue or to a robot, and lets time pass until it is answered.</summary>
    /// <exception cref="RefusedException">The request was refused, or was not answered in time.</exception>
    public async Task<T> AskAsync<T>(IMessage request, int? robot = null)
    {
        var answer = await clock.InvokeAsync(() => (robot is null ? Queue : Hosts[robot.Value].Actor).Ask(request));
        var deadlineMs = TimeMs + Requests.PatienceFor(request).TotalMilliseconds;
        await RunUntilAsync(() => answer.IsCompleted || TimeMs > deadlineMs);
        return Requests.Unwrap<T>(answer.IsCompleted ? await answer : null);
    }

    /// <summary>Starts a fault now. Call it on the actors' thread, or while time stands still.</summary>
    public void Strike(ScheduledFault scheduled)
    {
        var seconds = Math.Min(FaultCatalogue.LengthOf(scheduled.Fault), FaultCatalogue.Longest);
        if (FaultCatalogue.LayerOf(scheduled.Fault.Kind) == FaultLayer.Fleet)
            coordinator!.Strike(scheduled, lengthMs: (long)(seconds * 1000));
        else
            Hosts[scheduled.RobotIndex].Strike(scheduled.Fault, TimeSpan.FromSeconds(seconds));
        Struck?.Invoke(scheduled);
    }

    private void Tick()
    {
        // A fleet dates telemetry from the start of the tick that sent it, and one robot from its end. The faults of
        // seeds that users have recorded depend on that millisecond.
        if (World.Robots.Any(FaultScript.IsOnPlan))
        {
            LastKnotMs = coordinator is null ? TimeMs : TimeMs - 1;
            script.NoteKnot(LastKnotMs.Value);
        }

        // Likewise, a lone robot's computer boots before the faults of that millisecond, and a fleet's after them.
        if (coordinator is null)
            Hosts[0].BootIfDue();
        coordinator?.Tick();
        script.StrikeDue(TimeMs);
        foreach (var host in Hosts)
            host.Tick();
        World.Collisions.Tick();
        Ticked?.Invoke();
    }
}
