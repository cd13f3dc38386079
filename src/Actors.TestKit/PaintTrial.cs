using System.Globalization;
using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Motion.Clients;
using GtgActors.Murals.Dividing;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Simulation;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Painting;
using GtgActors.Testing;
using GtgActors.Testing.Chaos;
using GtgActors.Testing.Operators;

namespace GtgActors.TestKit;

/// <summary>Paints artwork under injected faults, as <c>gtg chaos</c> paints its samples.</summary>
public static class PaintTrial
{
    private const int LastSeed = 2_000_000_000;

    // In seconds, on top of twice the painting's own time: for homings and restarts after the faults.
    private const int RecoveryTime = 300;

    /// <summary>
    /// Paints the artwork on simulated robots, through the real actors and firmware, while a scripted operator does
    /// what the robots ask. The checkers then compare the paint with that of a run with no fault. The clock is
    /// simulated, so the same input gives the same result, and trials may run side by side.
    /// </summary>
    /// <param name="artwork">What to paint, and where.</param>
    /// <param name="options">The faults and the robots. Null is one robot with no fault.</param>
    /// <param name="cancellationToken">Abandons the trial, though not during the run with no fault.</param>
    /// <returns>The result. A broken rule is listed in it, and throws nothing.</returns>
    /// <exception cref="RefusedException">
    /// The artwork or an option cannot be used, or the robots cannot paint the artwork even with no fault.
    /// </exception>
    public static Task<PaintTrialResult> RunAsync(
        PlanRequest artwork, PaintTrialOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(artwork);

        // Task.Run keeps the inner projects' continuations off a test framework's synchronization context.
        return Task.Run(async () =>
        {
            // The inner projects read and write numbers by the current culture. The change ends with this task.
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            try
            {
                return await PaintAsync(artwork, options ?? new(), cancellationToken);
            }
            catch (Exception error) when (error is InputException or RigException)
            {
                throw Refused.BadInput(error.Message).ToException();
            }
        }, cancellationToken);
    }

    private static async Task<PaintTrialResult> PaintAsync(
        PlanRequest artwork, PaintTrialOptions options, CancellationToken cancellation)
    {
        if (options.Seed is < 0 or > LastSeed)
            throw new InputException($"Seed is {options.Seed}. It must be from 0 to {LastSeed}.");
        if (options.Robots is < 1 or > TrialRunner.MostRobots)
            throw new InputException($"Robots is {options.Robots}. It must be from 1 to {TrialRunner.MostRobots}.");
        var scope = new FaultScope(FaultLayer.Operator, options.Robots, HasCoordinator: options.Robots > 1);
        var schedule = new FaultSchedule(options.Seed, scope.Parse(options.Faults));
        var rig = RigChoice.Parse(options.Rig);
        TrialRunner.CheckRow(options.Robots, areBuilt: rig.Seed is not null);
        var settings = SettingsFile.Load(rig, options.SettingsFiles);
        var libraries = new LibraryStore(options.DataFolder ?? "");

        TrialWork work;
        Wall wall;
        if (options.Robots == 1)
        {
            work = JobOf(artwork, new Planner(settings, libraries).Plan(artwork, null, cancellation));
            wall = Wall.Around(settings.Robot);
        }
        else
        {
            var fleet = FleetSettings.Row(options.Robots, settings).Fleet;
            work = MuralOf(artwork.Name, new Divider(fleet, libraries).Divide(artwork, cancellation));
            wall = SimulatedWorld.WallBehind(fleet);
        }

        var runner = new TrialRunner(settings, [() => work]);
        return new PaintTrialResult(await runner.RunAsync(schedule, wall: wall, cancellation: cancellation), wall);
    }

    private static TrialJobs JobOf(PlanRequest artwork, Plan plan)
    {
        // The operator finds the job by its name as the queue lists it, and uses that name as the request's id.
        var name = artwork.Name.Length == 0 ? "artwork" : RobotClient.Printable(artwork.Name);
        var job = new PlannedJob(new PlanRequest(artwork) { Name = name }, plan);
        if (job.Colours.IsEmpty)
            throw new InputException("The plan never opens the can, so a trial has no paint to check.");
        var seconds = PlanOutline.Of(plan).KnotCount * Knots.Step;
        return new TrialJobs([job]) { Patience = PatienceFor(seconds, plan.Legs.Count) };
    }

    private static TrialMural MuralOf(string name, MuralPlan plan)
    {
        var seconds = plan.Tasks.Sum(task => task.Seconds);
        return new TrialMural(name, plan, LayersOf(plan)) { Patience = PatienceFor(seconds, plan.Tasks.Count) };
    }

    // Each leg of a job or task of a mural may begin with a change of can, which takes the operator some seconds.
    private static int PatienceFor(double seconds, int parts) => (int)(2 * seconds) + (20 * parts) + RecoveryTime;

    /// <summary>The colours from the bottom up, but for those that lie both under and over another colour.</summary>
    private static ImmutableArray<uint> LayersOf(MuralPlan plan)
    {
        var coats = plan.Tasks.OrderBy(task => task.Coat).Select(task => task.Can.Rgb).ToList();
        var changes = coats.Where((rgb, index) => index == 0 || rgb != coats[index - 1]);
        return [.. changes.CountBy(rgb => rgb).Where(colour => colour.Value == 1).Select(colour => colour.Key)];
    }
}
