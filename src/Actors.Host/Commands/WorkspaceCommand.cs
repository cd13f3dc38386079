using System.CommandLine;
using System.Text.Json.Nodes;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Planning.Model;
using GtgActors.Reports.Plans;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg workspace</c>: where this robot can paint.</summary>
internal sealed class WorkspaceCommand : GtgCommand
{
    private readonly Terminal terminal;
    private readonly CommonOptions common = new();

    public WorkspaceCommand(Terminal terminal)
        : base("workspace", "Show where this robot can paint, and draw it.", "gtg workspace --robot frame-20m")
    {
        this.terminal = terminal;
        AddAll(common.Robot, common.Out, common.Json);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var robot = common.Settings(parsed).Robot;
        var workspace = WorkspaceOf(robot, parsed.GetValue(common.Robot));
        var picture = Path.Combine(common.OutFolder(parsed), "workspace.svg");
        File.WriteAllText(picture, WorkspaceSvg.Of(robot));
        if (parsed.GetValue(common.Json))
            terminal.WriteJson(Json(workspace, picture));
        else
            Print(workspace, picture, terminal.Out);
        return ExitStatus.Done;
    }

    private static Workspace WorkspaceOf(RobotSpec robot, string? robotFile)
    {
        try
        {
            return Workspace.Of(robot);
        }
        catch (InputException error)
        {
            throw new InputException($"{robotFile}: {error.Message}", error);
        }
    }

    private static void Print(Workspace workspace, string picture, TextWriter output)
    {
        var (frame, r) = (workspace.Frame, workspace.Rectangle);
        output.WriteLine($"Frame      {frame.Width:0.00} x {frame.Height:0.00} m between the pulleys");
        output.WriteLine($"Paintable  {r.Width:0.00} x {r.Height:0.00} m: "
            + $"x from {r.XMin:0.000} to {r.XMax:0.000}, y from {r.YMin:0.000} to {r.YMax:0.000}");
        output.WriteLine($"Picture    {picture}");
    }

    private static JsonObject Json(Workspace workspace, string picture) => new()
    {
        ["frame_m"] = PlanReport.Of(workspace.Frame),
        ["rectangle_m"] = PlanReport.Of(workspace.Rectangle),
        ["width_m"] = Math.Round(workspace.Rectangle.Width, 6),
        ["height_m"] = Math.Round(workspace.Rectangle.Height, 6),
        ["picture"] = picture,
    };
}
