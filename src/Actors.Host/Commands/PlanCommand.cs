using System.CommandLine;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Reports.Plans;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg plan</c>: from artwork to a plan and its preview, with no robot.</summary>
internal sealed class PlanCommand : GtgCommand
{
    private readonly Terminal terminal;
    private readonly InputOptions input = new();
    private readonly CommonOptions common = new();

    private readonly Option<long> seed = new("--seed")
    {
        Description = "Accepted as by paint. A plan does not depend on it.",
        HelpName = "N",
    };

    public PlanCommand(Terminal terminal)
        : base(
            "plan",
            "Plan a painting and draw its preview, without painting it.",
            "gtg plan logo.svg --out logo",
            "gtg plan --text \"HI THERE\" --face gold,tomato --style flowing")
    {
        this.terminal = terminal;
        input.AddTo(this);
        AddAll(common.Robot, common.Out, common.Data, seed, common.Json);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = common.Settings(parsed);
        var request = input.Request(parsed);
        var planner = new Planner(settings, new LibraryStore(common.DataFolder(parsed)));
        var plan = await Progress.RunAsync(
            terminal, "Planning", report => Task.Run(() => planner.Plan(request, report, cancellation)));

        var folder = common.OutFolder(parsed);
        var report = PlanReport.Of(plan, settings);
        PlanResults.Write(plan, settings, folder);
        PlanResults.WriteReport(report, folder);
        foreach (var warning in plan.Warnings)
            terminal.Warn(warning);
        if (parsed.GetValue(common.Json))
        {
            terminal.WriteJson(report);
            return ExitStatus.Done;
        }

        PlanSummary.Write(plan, settings, terminal.Out);
        terminal.Out.WriteLine($"Preview    {Path.Combine(folder, PlanResults.Preview)}");
        return ExitStatus.Done;
    }
}
