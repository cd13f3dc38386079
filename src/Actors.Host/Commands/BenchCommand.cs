using System.Diagnostics;
using GtgActors.Host.Options;
using GtgActors.Planning;
using GtgActors.Reports.Plans;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg bench</c>: how long this machine takes to solve, plan and simulate an input, once warm.</summary>
internal static class BenchCommand
{
    private const int FewestRuns = 3;

    private static readonly Option<double> Seconds = Value(
        "--seconds", "N",
        $"How long to warm each stage up, and then to time it. It is timed {FewestRuns} times at least.", 1.0);

    public static Command Create() =>
        new GtgCommand("bench", "Time planning and simulation, and write nothing.", "gtg bench --text ATL")
            .With([.. InputOptions.All, RobotOption, DataOption, JsonOption, RigOption, RobotOptions.Seed, Seconds])
            .Runs(RunAsync);

    private static async Task<int> RunAsync(CommandRun run)
    {
        var settings = run.LoadSettings();
        var request = InputOptions.Request(run);
        var budget = Seconds.InRange(run.Get(Seconds), 0, 600);
        var solves = new List<double>();
        var planner = new Planner(settings, run.Libraries) { Solved = took => solves.Add(took.TotalSeconds) };
        var plan = new Plan();
        run.Terminal.Error.WriteLine("Planning");
        var plans = await TimeAsync(budget, () =>
            Task.FromResult(plan = planner.Plan(request, null, run.Cancellation)));
        run.Terminal.Error.WriteLine("Simulating");
        var simulations = await TimeAsync(budget, () =>
            SimulatedJob.RehearseAsync(settings, planner, plan, run.Get(RobotOptions.Seed), run.Cancellation));

        // The first solves belong to the warm-up. There are none at all if the input is a stored plan.
        var report = BenchReport.Of(
            plan, settings, ("solve", [.. solves.TakeLast(plans.Count)]), ("plan", plans), ("simulate", simulations));
        return run.Show(report, plan.Warnings);
    }

    /// <summary>Warms a stage up, and then returns the seconds that each further run of it takes.</summary>
    private static async Task<List<double>> TimeAsync(double budget, Func<Task> stage)
    {
        await RepeatAsync(fewest: 1);
        return await RepeatAsync(FewestRuns);

        async Task<List<double>> RepeatAsync(int fewest)
        {
            var times = new List<double>();
            for (var clock = Stopwatch.StartNew(); times.Count < fewest || clock.Elapsed.TotalSeconds < budget;)
            {
                var start = clock.Elapsed;
                await stage();
                times.Add((clock.Elapsed - start).TotalSeconds);
            }

            return times;
        }
    }
}
