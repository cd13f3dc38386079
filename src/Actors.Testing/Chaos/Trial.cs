using Akka.Configuration;
using GtgActors.Motion.Hosting;
using GtgActors.Simulation;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Painting;
using GtgActors.Testing.Checking;
using GtgActors.Testing.Operators;

namespace GtgActors.Testing.Chaos;

/// <summary>Paints some work once under a schedule of faults, and gathers the evidence for the checkers.</summary>
internal sealed class Trial(Settings settings, TrialWork work, FaultSchedule schedule)
{
    // In seconds. A fault that lasts longer is one for the operator to find, and the trial does not wait it out.
    private const double LongestAwaitedFault = 120;

    // Parsed once for all trials.
    private static readonly Config LockstepConfig = AkkaConfig.Lockstep;

    /// <summary>Called each millisecond, on the actors' thread.</summary>
    public Action<Harness>? EachTick { get; init; }

    /// <param name="standard">The settings that the checkers hold the robots to.</param>
    /// <param name="undisturbed">The paint of the same work with no fault.</param>
    /// <param name="wall">Null for a wall of one pixel.</param>
    public async Task<TrialOutcome> RunAsync(
        Settings standard, Paintwork undisturbed, Wall? wall, CancellationToken cancellation)
    {
        wall ??= new Wall(0, 0, Wall.PixelSize, Wall.PixelSize);
        using var world = work.MakeWorld(settings, schedule.Seed, wall, standard.Murals.Clearance);
        await using var actors = new ActorHost(LockstepConfig, work.PlannerFor(settings));
        var harness = new Harness(actors, settings, world, schedule.Faults);
        var log = new HarnessLog(harness);
        var person = work.MakeOperator(harness, log, schedule);
        var truths = await PaintAsync(harness, log, person, cancellation);

        ImmutableArray<Evidence> robots = [.. truths.Select(EvidenceOf)];
        var mural = work is TrialMural { Layers: var layers }
            ? new MuralEvidence(robots, layers, world.Collisions.Collisions, (long)(standard.Murals.Lease * 1000))
            : null;
        return new TrialOutcome(schedule, robots, mural, harness, log, person) { IsSubstitute = work.IsSubstitute };

        Evidence EvidenceOf(List<Truth> seen, int robot)
        {
            var struck = log.Fired.Where(fired => Affects(fired.Scheduled, robot));
            var evidence = new Evidence(standard.Robot, standard.Simulation, seen, undisturbed)
            {
                Struck = [.. struck.Select(fired => (fired.TimeMs, fired.Scheduled.Fault))],
            };
            return person.AddTo(evidence, robot);
        }
    }

    // All the simulated computers share one thread, so they stall together.
    private static bool Affects(ScheduledFault fault, int robot) =>
        fault.RobotIndex == robot || fault.Fault.Kind is FaultKind.CoordinatorLoss or FaultKind.HostStall;

    // Returns each robot's true state at every millisecond.
    private async Task<List<List<Truth>>> PaintAsync(
        Harness harness, HarnessLog log, ScriptedOperator person, CancellationToken cancellation)
    {
        var truths = harness.Hosts.Select(_ => new List<Truth>()).ToList();
        var faultsEnd = schedule.Faults.Select(EndOf).DefaultIfEmpty().Max();
        var deadlineMs = harness.TimeMs + (1000 * (work.Patience + faultsEnd));
        await harness.StartAsync();
        person.Start();
        try
        {
            await harness.RunUntilAsync(() =>
            {
                for (var robot = 0; robot < truths.Count; robot++)
                    truths[robot].Add(harness.World.TruthOf(robot));
                EachTick?.Invoke(harness);
                person.Tick();
                return person.IsDone || harness.TimeMs > deadlineMs || cancellation.IsCancellationRequested;
            });
        }
        catch (TimeoutException livelock)
        {
            // The work is unfinished, so the checker of progress fails the trial.
            log.Note(LogSource.Runtime, $"host: {livelock.Message}");
        }

        cancellation.ThrowIfCancellationRequested();
        return truths;
    }

    // When a fault ends, in seconds. Its time and its length are both capped, since every tick is kept in memory.
    private double EndOf(ScheduledFault scheduled) => Math.Min(scheduled.Time, work.Patience)
        + (FaultCatalogue.LengthOf(scheduled.Fault) is var length and <= LongestAwaitedFault ? length : 0);
}
