using System.Xml.Linq;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Model;
using GtgActors.Reports.Formats;
using static GtgActors.Reports.Formats.Svg;
using static GtgActors.Reports.Formats.WallCanvas;

namespace GtgActors.Reports.Plans;

/// <summary>preview.svg: the planned path x_ff on the wall, with its paint and its travel.</summary>
public static class PreviewSvg
{
    public const string Name = "preview.svg";

    public static string Of(Plan plan, RobotSpec robot, string headline)
    {
        var workspace = Workspace.Of(robot);
        var unit = UnitOf(Math.Max(workspace.Frame.Width, workspace.Frame.Height));
        var lastLeg = plan.Legs[^1].Knots;
        return WallCanvas.Document(
            workspace.Frame, unit, $"{headline}. Dashes are travel.",
            Rect(
                OnPage(workspace.Frame),
                ("id", "frame"), ("fill", "#dcdad4"), ("stroke", "#8d939c"), ("stroke-width", 5 * unit)),
            Rect(
                OnPage(workspace.Rectangle),
                ("id", "workspace"), ("fill", "#e9e7e1"), ("stroke", "#b4b7bb"), ("stroke-width", unit)),
            Group(("id", "paint"), plan.Legs.Where(leg => leg.Can is not null).Select(leg => Paint(leg, robot))),
            Lines(
                plan.Legs.SelectMany(leg => Stretches(leg.Knots, painting: false)),
                ("id", "travel"), ("stroke", "#5c6b80"), ("stroke-opacity", 0.75), ("stroke-width", unit),
                ("stroke-dasharray", $"{4 * unit:0.#} {5 * unit:0.#}")),
            Circle(
                OnPage(lastLeg.PositionAt(lastLeg.Count - 1)), 5 * unit,
                ("id", "end"), ("fill", "#fbfaf7"), ("stroke", "#5c6b80"), ("stroke-width", 2 * unit)));
    }

    private static XElement Paint(Leg leg, RobotSpec robot) => Lines(
        Stretches(leg.Knots, painting: true),
        ("class", ApiJson.NameOf(leg.Can.Cap)), ("stroke", $"{new Colour(leg.Can.Rgb)}"),
        ("stroke-width", robot.LineWidth(leg.Can.Cap) * PerMetre));

    private static IEnumerable<IEnumerable<Point>> Stretches(Knots knots, bool painting)
    {
        foreach (var (first, last) in knots.Stretches(painting))
            yield return OnPage(Enumerable.Range(first, last - first + 1).Select(k => (Point)knots.PositionAt(k)));
    }
}
