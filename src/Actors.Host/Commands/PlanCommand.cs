using System.CommandLine;
using GtgActors.Host.Results;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.Libraries;

namespace GtgActors.Host.Commands;

/// <summary>gtg plan: from artwork to a plan and its preview, with no robot.</summary>
internal static class PlanCommand
{
    public static Command Create(Terminal terminal)
    {
        var (input, common) = (new InputOptions(), new CommonOptions());
        var seed = new Option<long>("--seed")
        {
            Description = "Accepted as by paint. A plan does not depend on it.",
            HelpName = "N",
        };
        var command = new Command("plan", "Plan a painting and draw its preview, without painting it.");
        input.AddTo(command);
        foreach (var option in (Option[])[common.Robot, common.Out, common.Data, seed, common.Json])
            command.Add(option);
        command.SetAction(async (parsed, cancellation) =>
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
        });
        return command;
    }
}
