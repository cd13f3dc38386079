using System.CommandLine;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Murals.Dividing;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Reports.Plans;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg wall</c>: checks and draws a wall, and shows how artwork would be divided on it.</summary>
internal sealed class WallCommand : GtgCommand
{
    private readonly Terminal terminal;
    private readonly InputOptions input = new();
    private readonly WallOptions wall = new();
    private readonly CommonOptions common = new();

    public WallCommand(Terminal terminal)
        : base(
            "wall",
            "Check and draw a wall of several robots. With artwork, divide it and name what nobody can reach.",
            "gtg wall --wall wall.conf",
            "gtg wall logo.svg --robots 3 --size 5m --out logo")
    {
        this.terminal = terminal;
        AddAll(wall.All);
        input.AddTo(this);
        AddAll(common.Robot, common.Out, common.Data, common.Json);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var fleet = wall.RequiredFleet(parsed, common.Settings(parsed)).Fleet;
        MuralPlan? plan = null;
        if (input.IsGiven(parsed))
        {
            var (request, libraries) = (input.Request(parsed), new LibraryStore(common.DataFolder(parsed)));
            plan = await Task.Run(() => new Divider(fleet, libraries).Divide(request, cancellation), cancellation);
        }

        var picture = Path.Combine(common.OutFolder(parsed), "wall.svg");
        await File.WriteAllTextAsync(picture, WallSvg.Of(fleet, plan), cancellation);
        foreach (var warning in plan?.Warnings ?? [])
            terminal.Warn(warning);
        var report = new WallReport(fleet, plan, picture);
        if (parsed.GetValue(common.Json))
            terminal.WriteJson(report.Json());
        else
            report.Write(terminal.Out);
        return ExitStatus.Done;
    }
}
