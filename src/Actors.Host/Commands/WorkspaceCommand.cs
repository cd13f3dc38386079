using System.CommandLine;
using System.Text.Json.Nodes;
using GtgActors.Planning.Files;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Protos;

namespace GtgActors.Host.Commands;

/// <summary>gtg workspace: where this robot can paint.</summary>
internal sealed class WorkspaceCommand(Terminal terminal)
{
    public Command Build()
    {
        var options = new CommonOptions();
        var command = new Command("workspace", "Show where this robot can paint, and draw it.")
        {
            options.Robot, options.Out, options.Json,
        };
        command.SetAction(parsed =>
        {
            var robot = options.Settings(parsed).Robot;
            var workspace = WorkspaceOf(robot, parsed.GetValue(options.Robot));
            var picture = Path.Combine(options.OutFolder(parsed), "workspace.svg");
            File.WriteAllText(picture, WorkspaceSvg.Of(robot));
            if (parsed.GetValue(options.Json))
                terminal.WriteJson(Json(workspace, picture));
            else
                Print(workspace, picture, terminal.Out);
            return ExitStatus.Done;
        });
        return command;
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
        ["frame_m"] = Json(workspace.Frame),
        ["rectangle_m"] = Json(workspace.Rectangle),
        ["width_m"] = Math.Round(workspace.Rectangle.Width, 6),
        ["height_m"] = Math.Round(workspace.Rectangle.Height, 6),
        ["picture"] = picture,
    };

    private static JsonArray Json(Box box) =>
        [.. new[] { box.XMin, box.YMin, box.XMax, box.YMax }.Select(side => (JsonNode)Math.Round(side, 6))];
}
