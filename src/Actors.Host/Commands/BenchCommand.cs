using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Plans;
using GtgActors.Reports.Plans;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg bench</c>: how long this machine takes to solve, plan and simulate an input, once warm.</summary>
internal sealed class BenchCommand : GtgCommand
{
    private const int FewestRuns = 3;
    private const int MostSeconds = 600;

    private readonly Terminal terminal;
    private readonly InputOptions input = new();
    private readonly CommonOptions common = new();
    private readonly RobotOptions robot = new();

    private readonly Option<double> seconds = new("--seconds")
    {
        Description = $"How long to warm each stage up, and then to time it. It is timed {FewestRuns} times at least.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    public BenchCommand(Terminal terminal)
        : base("bench", "Time planning and simulation, and write nothing.", "gtg bench --text ATL")
    {
        this.terminal = terminal;
        input.AddTo(this);
        AddAll(common.Robot, common.Data, common.Json, robot.Seed, seconds);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (settings, request, budget) = (common.Settings(parsed), input.Request(parsed), parsed.GetValue(seconds));
        if (!(budget is >= 0 and <= MostSeconds))
            throw new InputException($"--seconds is {budget}. It must be from 0 to {MostSeconds}.");
        var solves = new List<double>();
        var planner = new Planner(settings, new LibraryStore(common.DataFolder(parsed)))
        {
            Solved = took => solves.Add(took.TotalSeconds),
        };
        var plan = new Plan();
        var plans = await TimeAsync(
            "Planning", budget, () => Task.FromResult(plan = planner.Plan(request, null, cancellation)));
        var simulations = await TimeAsync("Simulating", budget, () =>
            SimulatedJob.RehearseAsync(settings, planner, plan, parsed.GetValue(robot.Seed), cancellation));

        // A stored plan is read, not solved.
        var solve = Median([.. solves.TakeLast(plans.Count)]);
        Report(parsed, plan, ("solve", solve), ("plan", Median(plans)), ("simulate", Median(simulations)));
        return ExitStatus.Done;
    }

    private static double? Median(List<double> times) =>
        times.Count == 0 ? null : MathNet.Numerics.Statistics.Statistics.Median(times);

    private async Task<List<double>> TimeAsync(string label, double budget, Func<Task> run)
    {
        terminal.Error.WriteLine(label);
        await RepeatAsync(fewest: 1);
        return await RepeatAsync(FewestRuns);

        async Task<List<double>> RepeatAsync(int fewest)
        {
            var times = new List<double>();
            for (var clock = Stopwatch.StartNew(); times.Count < fewest || clock.Elapsed.TotalSeconds < budget;)
            {
                var start = clock.Elapsed;
                await run();
                times.Add((clock.Elapsed - start).TotalSeconds);
            }

            return times;
        }
    }

    private void Report(ParseResult parsed, Plan plan, params (string Name, double? Seconds)[] stages)
    {
        var facts = PlanFacts.Of(plan);
        var document = new JsonObject
        {
            ["recipe"] = ApiJson.NameOf(plan.Recipe),
            ["knots"] = facts.Knots,
            ["duration_s"] = facts.DurationS,
            ["cost"] = plan.Cost,
            ["cores"] = Environment.ProcessorCount,
        };
        var lines = new List<string> { $"{"input",-10} {PlanSummary.Headline(facts)}" };
        foreach (var (name, took) in stages)
        {
            var speed = facts.DurationS / took;
            (document[$"{name}_seconds"], document[$"{name}_times_real_time"]) = (took, speed);
            if (took is not null)
                lines.Add($"{name,-10} {took * 1000:N1} ms, {speed:N0} times real time");
        }

        terminal.Report(parsed.GetValue(common.Json), document, plan.Warnings, lines);
    }
}
