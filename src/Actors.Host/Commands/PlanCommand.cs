using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Planning;
using GtgActors.Reports.Formats;
using GtgActors.Reports.Plans;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg plan</c>: from artwork to a plan and its preview, with no robot.</summary>
internal static class PlanCommand
{
    private static readonly Option<long> Seed = Value<long>(
        "--seed", "N", "Accepted as by paint. A plan does not depend on it.");

    public static Command Create() => new GtgCommand(
            "plan", "Plan a painting and draw its preview, without painting it.",
            "gtg plan logo.svg --out logo",
            "gtg plan --text \"HI THERE\" --face gold,tomato --style flowing")
        .With([.. InputOptions.All, RobotOption, OutOption, DataOption, Seed, JsonOption])
        .Runs(RunAsync);

    private static async Task<int> RunAsync(CommandRun run)
    {
        var settings = run.LoadSettings();
        var request = InputOptions.Request(run);
        var planner = new Planner(settings, run.Libraries);
        var plan = await Progress.RunAsync(
            run.Terminal, "Planning", progress => Task.Run(() => planner.Plan(request, progress, run.Cancellation)));

        var folder = run.MakeOutFolder();
        var report = new PlanReport(plan, settings);
        report.WriteFiles(folder);
        var json = report.Json();
        json.Save(folder);
        var preview = $"Preview    {Path.Combine(folder, PreviewSvg.Name)}";
        return run.Show(new Report(json, [.. report.Lines(), preview]), plan.Warnings);
    }
}
