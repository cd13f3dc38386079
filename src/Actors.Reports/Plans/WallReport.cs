using System.Text.Json.Nodes;
using GtgActors.Murals;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Artwork;
using GtgActors.Reports.Formats;

namespace GtgActors.Reports.Plans;

/// <summary>What <c>gtg wall</c> says of a wall, and of the artwork that is divided on it.</summary>
public sealed class WallReport(Fleet fleet, MuralPlan? plan)
{
    private readonly Box paintable = PaintableArea.Of(fleet);
    private readonly List<RobotShare>? shares = plan is null ? null : [.. RobotShare.Of(plan, fleet)];

    /// <summary>Draws wall.svg in the folder, and returns the report that names it.</summary>
    public Report Write(string folder)
    {
        var picture = Path.Combine(folder, "wall.svg");
        File.WriteAllText(picture, new WallSvg(fleet, plan).Draw());
        var json = new JsonObject
        {
            ["robots"] = fleet.Wall.Frames.Select(JsonOf).ToJson(),
            ["rectangle_m"] = paintable.ToJson(),
            ["tasks"] = plan?.Tasks.Count ?? 0,
            ["unreachable_m"] = plan?.Unreachable.Select(box => box.ToBox().ToJson()).ToJson() ?? [],
            ["warnings"] = plan?.Warnings.ToJson() ?? [],
            ["picture"] = picture,
        };
        List<(string Label, string Text)> rows =
            [.. fleet.Wall.Frames.Select(RowOf), ("Paintable", Wording.Extent(paintable)), ("Picture", picture)];
        var widest = rows.Max(row => row.Label.Length);
        return new Report(json, rows.Select(row => $"{row.Label.PadRight(widest)}  {row.Text}"));
    }

    private (string, string) RowOf(Frame frame, int robot)
    {
        var cans = fleet.Robots[robot].Planning.Cans.Select(can => can.Name.Length > 0 ? can.Name : can.Colour);
        var stock = frame.Cans.Count == 0 ? "any can" : string.Join(", ", cans);
        var work = shares?[robot] is { } share
            ? $"; tasks {share.Tasks}, can changes {share.CanChanges}, about {share.Seconds:0} s"
            : "";
        return (frame.Name, $"at {frame.Origin.ToPoint()} m with {stock}{work}");
    }

    private JsonObject JsonOf(Frame frame, int robot)
    {
        var json = new JsonObject
        {
            ["name"] = frame.Name,
            ["at_m"] = new JsonArray(Math.Round(frame.Origin.X, 6), Math.Round(frame.Origin.Y, 6)),
            ["canvas_m"] = frame.Canvas.ToBox().ToJson(),
            ["cans"] = frame.Cans.Select(rgb => new Colour(rgb).ToString()).ToJson(),
        };
        if (shares?[robot] is { } share)
        {
            json["tasks"] = share.Tasks;
            json["can_changes"] = share.CanChanges;
            json["predicted_s"] = Math.Round(share.Seconds, 1);
        }

        return json;
    }
}
