using System.Xml.Linq;
using GtgActors.Planning.Model;
using GtgActors.Reports.Formats;
using static GtgActors.Reports.Formats.Svg;

namespace GtgActors.Reports.Plans;

/// <summary>workspace.svg: the frame and its cables to scale, with the workspace and its rectangle.</summary>
internal sealed class WorkspaceSvg(RobotSpec robot, Workspace workspace)
{
    // In pixels: the frame's longer side, the border around it, and the least width that the legend needs.
    private const double Side = 760, Border = 96, NarrowestPage = 720;

    private const string Style = """
        text { font: 15px sans-serif; fill: #39414d }
        .title { font-size: 22px; font-weight: bold }
        .note { text-anchor: start }
        .size { font-size: 20px; font-weight: bold; fill: #0b6156 }
        .number { font-size: 13px; font-weight: bold; fill: #fff }
        .frame { fill: #efede7; stroke: #8d939c; stroke-width: 5 }
        .workspace { fill: #c4e6dc; stroke: #7cc2b1 }
        .rectangle { fill: #8fd3c1; fill-opacity: 0.6; stroke: #0b7a6b; stroke-width: 2 }
        .cable { stroke: #39414d; stroke-width: 1.2 }
        .pulley { fill: #39414d }
        .carriage { fill: #f08a3c; stroke: #39414d; stroke-width: 1.2 }
        .dimension { stroke: #8d939c }
        """;

    private readonly Point[] pulleys =
        [.. Enumerable.Range(0, Knots.Winches).Select(cable => (Point)robot.CalibratedPulley(cable))];

    private Box Extent => Box.Around(pulleys)!.Value;

    /// <summary>Pixels per metre.</summary>
    private double Scale => Side / Math.Max(Extent.Width, Extent.Height);

    private Box Page => new(
        0, 0, Math.Max(NarrowestPage, (Extent.Width * Scale) + (2 * Border)), (Extent.Height * Scale) + (2.5 * Border));

    public string Draw()
    {
        var rectangle = workspace.Rectangle;
        var size = $"{rectangle.Width:0.00} × {rectangle.Height:0.00} m";
        return Document(
            Page, "#fbfaf7",
            Markup.Element("style", Style),
            Label((Page.Centre.X, Border / 2), "Where this robot can paint", ("class", "title")),
            Polygon(pulleys.Select(OnPage), ("class", "frame")),
            Polygon(workspace.Outline().Select(OnPage), ("class", "workspace")),
            Polygon(rectangle.Corners.Select(OnPage), ("class", "rectangle")),
            CablesAndCarriage(),
            Label(OnPage((rectangle.Centre.X, rectangle.YMax)) + (0, 32), size, ("class", "size")),
            Dimensions(),
            Legend());
    }

    private IEnumerable<XElement> CablesAndCarriage()
    {
        var home = new Point(robot.Home.X, robot.Home.Y);
        var mounts = robot.Mounts.Select(mount => OnPage(home + (mount.X, mount.Y))).ToArray();
        foreach (var (cable, pulley) in pulleys.Select(OnPage).Index())
        {
            yield return Line([pulley, mounts[cable]], ("class", "cable"));
            yield return Circle(pulley, 12, ("class", "pulley"));
            yield return Label(pulley + (0, 4.5), $"{cable + 1}", ("class", "number"));
        }

        yield return Polygon(mounts, ("class", "carriage"));
    }

    private XElement[] Dimensions()
    {
        var frame = Box.Around(pulleys.Select(OnPage))!.Value;
        var below = frame.YMax + 32;
        var beside = frame.XMin - 32;
        var middle = new Point(beside - 10, frame.Centre.Y);
        return
        [
            Dimension((frame.XMin, below), (frame.XMax, below), tick: (0, 6)),
            Label((frame.Centre.X, below + 21), $"{Extent.Width:0.00} m between pulleys"),
            Dimension((beside, frame.YMin), (beside, frame.YMax), tick: (6, 0)),
            Label(middle, $"{Extent.Height:0.00} m", ("transform", $"rotate(-90 {middle.X:0.#} {middle.Y:0.#})")),
        ];
    }

    private XElement[] Legend()
    {
        var box = workspace.Rectangle;
        var limits = $"x {box.XMin:0.000} to {box.XMax:0.000} m, y {box.YMin:0.000} to {box.YMax:0.000} m";
        var (least, most) = PlanningRange.Of(robot);
        var torques = $"{least:0.##} to {most:0.##} N m";
        var tilt = double.RadiansToDegrees(robot.Carriage.MaxTilt);
        XElement Entry(int line, string cssClass, string meaning) => Group(
            ("transform", $"translate({Page.Centre.X - 240:0.#} {Page.YMax - 66 + (26 * line):0.#})"),
            Rect(new Box(0, 0, 24, 16), ("class", cssClass)),
            Label((34, 13), meaning, ("class", "note")));
        return
        [
            Entry(0, "rectangle", $"Artwork is fitted to {limits}"),
            Entry(1, "workspace", $"Holds a full or empty can with {torques}, within {tilt:0.#}°"),
        ];
    }

    private Point OnPage(Point place) =>
        new(Page.Centre.X + ((place.X - Extent.Centre.X) * Scale), Border + ((Extent.YMax - place.Y) * Scale));

    private static XElement Dimension(Point from, Point to, Point tick) =>
        Line([from - tick, from + tick, from, to, to - tick, to + tick], ("class", "dimension"));
}
