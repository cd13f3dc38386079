using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Host.Painting;
using GtgActors.Host.Simulated;
using GtgActors.Motion.Hosting;
using GtgActors.Murals.Walls;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Simulation;
using GtgActors.Simulation.Checking;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Painting;

namespace GtgActors.Host.Chaos.Fleets;

/// <summary>Runs trials of a row of robots, from any thread: the real coordinator, actors and firmware.</summary>
internal sealed class FleetLaboratory
{
    /// <summary>Every tick of every robot is kept.</summary>
    public const int MostRobots = 6;

    // From the start of the last fault. It allows for the whole piece, and a homing after each of the others.
    private const int PatienceMs = 300_000;

    // Sooner than on a real wall, so that a trial gets to it.
    private const double TakeOverAfter = 5;

    private readonly Settings settings;
    private readonly int robots;
    private readonly Lazy<Task<(MuralPlan Plan, Paintwork Paint)>>[] controls;

    public FleetLaboratory(Settings settings, int robots)
    {
        (this.settings, this.robots) = (settings, robots);
        controls = [.. Enumerable.Range(0, TrialMural.Count)
            .Select(number => new Lazy<Task<(MuralPlan, Paintwork)>>(() => ControlAsync(number)))];
    }

    /// <param name="sabotage">Makes the plan or the settings differ from those of the undisturbed painting.</param>
    public async Task<FleetOutcome> RunAsync(
        FaultSchedule schedule, Action<MuralPlan, Settings>? sabotage = null, CancellationToken cancellation = default)
    {
        var (plan, undisturbed) = await controls[schedule.Seed % TrialMural.Count].Value;
        var (ownPlan, own) = (plan.Clone(), settings.Clone());
        own.Runtime.SimulatorChangesCans &= schedule.Seed % 3 != 0;
        own.Murals.TakeOverAfter = Math.Min(own.Murals.TakeOverAfter, TakeOverAfter);
        sabotage?.Invoke(ownPlan, own);
        return await TrialAsync(schedule, ownPlan, own, undisturbed, cancellation);
    }

    private static long LastOf(FaultSchedule schedule) =>
        (long)(1000 * schedule.Faults.Select(Trial.EndOf).DefaultIfEmpty().Max());

    private async Task<(MuralPlan, Paintwork)> ControlAsync(int number)
    {
        var calm = settings.Clone();
        calm.Simulation.Spray.Jitter = 0;
        var plan = TrialMural.Plan(number, FleetRow.Of(robots, settings));
        var outcome = await TrialAsync(new FaultSchedule(number, []), plan, calm, new([]), CancellationToken.None);
        return outcome.Evidence.IsCompleted
            ? (plan, outcome.Evidence.Join(robot => robot.Paint))
            : throw new InputException(
                $"With these settings the robots cannot paint piece {number} even with no fault. "
                + $"{outcome.Operator.Mural.Advice?.What} Try them with 'gtg mural' first.");
    }

    private async Task<FleetOutcome> TrialAsync(
        FaultSchedule schedule, MuralPlan plan, Settings own, Paintwork undisturbed, CancellationToken cancellation)
    {
        // The checkers follow the nozzle, so the paint need not be drawn: this wall is one pixel.
        var wall = new Wall(0, 0, Wall.PixelSize, Wall.PixelSize);
        using var fleet = new SimulatedFleet(FleetSettings.Row(robots, own), schedule.Seed, wall, settings.Murals.Clearance);
        await using var host = new ActorHost(AkkaConfig.Lockstep, new Planner(own, new LibraryStore("")).Plan);
        var bench = new FleetBench(host, own, fleet, schedule.Seed);
        var (log, struck) = (new FleetLog(host, bench), new List<(long TimeMs, ScheduledFault Spec)>());
        var truths = fleet.Robots.Select(_ => new List<Truth>()).ToList();
        bench.Add(schedule.Faults);
        bench.Struck += fault => struck.Add((bench.TimeMs, fault));
        await bench.StartAsync();

        var (person, deadlineMs) = (new FleetOperator(bench, plan, log, schedule.Seed), PatienceMs + LastOf(schedule));
        await bench.RunUntilAsync(() =>
        {
            for (var robot = 0; robot < robots; robot++)
            {
                var (now, origin) = (fleet.Robots[robot].Now, plan.Wall.Frames[robot].Origin);
                truths[robot].Add(now with { TimeMs = bench.TimeMs, X = now.X + origin.X, Y = now.Y + origin.Y });
            }

            person.Tick();
            return person.Mural.IsOver || bench.TimeMs > deadlineMs || cancellation.IsCancellationRequested;
        });
        cancellation.ThrowIfCancellationRequested();

        Evidence Testify(List<Truth> seen, int robot) => new(settings.Robot, settings.Simulation, seen, undisturbed)
        {
            Jobs = [person.Claim],
            ConsentsMs = [.. from consent in person.Consents where consent.Robot == robot select consent.TimeMs],
            Struck = [.. from hit in struck where Befalls(hit.Spec, robot) select (hit.TimeMs, hit.Spec.Fault)],
            LastAdvice = $"{person.Mural.Advice?.What} {person.Mural.Advice?.Remedy}".Trim(),
        };
        var evidence = new MuralEvidence(
            [.. truths.Select(Testify)], TrialMural.Layers, fleet.Collisions.Collisions,
            LeaseMs: (long)(settings.Murals.Lease * 1000));
        return new FleetOutcome(schedule, evidence, bench, log, person, struck.ConvertAll(hit => hit.Spec.Fault));
    }

    // All the hosts share one thread, so they stall together.
    private static bool Befalls(ScheduledFault fault, int robot) =>
        fault.RobotIndex == robot || fault.Fault.Kind is FaultKind.CoordinatorLoss or FaultKind.HostStall;
}
