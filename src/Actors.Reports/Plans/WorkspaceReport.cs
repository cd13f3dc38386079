using System.Text.Json.Nodes;
using GtgActors.Planning.Model;
using GtgActors.Reports.Formats;

namespace GtgActors.Reports.Plans;

/// <summary>What <c>gtg workspace</c> says of where a robot can paint.</summary>
public static class WorkspaceReport
{
    /// <summary>Draws workspace.svg in the folder, and returns the report that names it.</summary>
    public static Report Write(RobotSpec robot, Workspace workspace, string folder)
    {
        var picture = Path.Combine(folder, "workspace.svg");
        File.WriteAllText(picture, new WorkspaceSvg(robot, workspace).Draw());
        var json = new JsonObject
        {
            ["frame_m"] = workspace.Frame.ToJson(),
            ["rectangle_m"] = workspace.Rectangle.ToJson(),
            ["width_m"] = Math.Round(workspace.Rectangle.Width, JsonValues.Micrometres),
            ["height_m"] = Math.Round(workspace.Rectangle.Height, JsonValues.Micrometres),
            ["picture"] = picture,
        };
        return new Report(json, [
            $"Frame      {workspace.Frame.Width:0.00} x {workspace.Frame.Height:0.00} m between the pulleys",
            $"Paintable  {Wording.Extent(workspace.Rectangle)}",
            $"Picture    {picture}"]);
    }
}
