using System.Text.Json.Nodes;
using GtgActors.Murals;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Geometry;

namespace GtgActors.Reports.Plans;

/// <summary>What <c>gtg wall</c> says of a wall, and of the artwork that is divided on it.</summary>
internal sealed class WallReport(Fleet fleet, MuralPlan? plan, string picture)
{
    private readonly Box paintable = PaintableArea.Of(fleet);
    private readonly List<RobotShare>? shares = plan is null ? null : [.. RobotShare.Of(plan, fleet)];

    public JsonObject Json() => new()
    {
        ["robots"] = new JsonArray([.. fleet.Wall.Frames.Select(JsonOf)]),
        ["rectangle_m"] = PlanReport.Of(paintable),
        ["tasks"] = plan?.Tasks.Count ?? 0,
        ["unreachable_m"] = new JsonArray([.. (plan?.Unreachable ?? []).Select(box => PlanReport.Of(box.ToBox()))]),
        ["warnings"] = new JsonArray([.. plan?.Warnings ?? []]),
        ["picture"] = picture,
    };

    public void Write(TextWriter output)
    {
        var widest = Math.Max(9, fleet.Wall.Frames.Max(frame => frame.Name.Length));
        foreach (var (robot, frame) in fleet.Wall.Frames.Index())
        {
            var cans = frame.Cans.Count == 0
                ? "any can"
                : string.Join(", ", fleet.Robots[robot].Planning.Cans.Select(NameOf));
            var share = shares?[robot] is { } own
                ? $"; tasks {own.Tasks}, can changes {own.CanChanges}, about {own.Seconds:0} s"
                : "";
            Line(frame.Name, $"at {frame.Origin.ToPoint()} m with {cans}{share}");
        }

        var r = paintable;
        Line("Paintable", $"{r.Width:0.00} x {r.Height:0.00} m: "
            + $"x from {r.XMin:0.000} to {r.XMax:0.000}, y from {r.YMin:0.000} to {r.YMax:0.000}");
        Line("Picture", picture);

        void Line(string label, string text) => output.WriteLine($"{label.PadRight(widest)}  {text}");
    }

    private static string NameOf(StockCan can) => can.Name.Length > 0 ? can.Name : can.Colour;

    private JsonObject JsonOf(Frame frame, int robot)
    {
        var json = new JsonObject
        {
            ["name"] = frame.Name,
            ["at_m"] = new JsonArray(Math.Round(frame.Origin.X, 6), Math.Round(frame.Origin.Y, 6)),
            ["canvas_m"] = PlanReport.Of(frame.Canvas.ToBox()),
            ["cans"] = new JsonArray([.. frame.Cans.Select(rgb => new Colour(rgb).ToString())]),
        };
        if (shares?[robot] is { } share)
        {
            (json["tasks"], json["can_changes"]) = (share.Tasks, share.CanChanges);
            json["predicted_s"] = Math.Round(share.Seconds, 1);
        }

        return json;
    }
}
