using System.Xml.Linq;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;

namespace GtgActors.Reports.Plans;

/// <summary>workspace.svg: the frame and its cables to scale, with the workspace and its rectangle.</summary>
internal sealed class WorkspaceSvg
{
    // In pixels: the frame's longer side, the border around it, and the least width that the legend needs.
    private const double Side = 760;
    private const double Border = 96;
    private const double NarrowestPage = 720;

    private const string Style = """
        text { font: 15px sans-serif; fill: #39414d; text-anchor: middle }
        .title { font-size: 22px; font-weight: bold }
        .note { text-anchor: start }
        .size { font-size: 20px; font-weight: bold; fill: #0b6156 }
        .number { font-size: 13px; font-weight: bold; fill: #fff }
        .page { fill: #fbfaf7 }
        .frame { fill: #efede7; stroke: #8d939c; stroke-width: 5; stroke-linejoin: round }
        .workspace { fill: #c4e6dc; stroke: #7cc2b1; stroke-linejoin: round }
        .rectangle { fill: #8fd3c1; fill-opacity: 0.6; stroke: #0b7a6b; stroke-width: 2 }
        .cable { stroke: #39414d; stroke-width: 1.2; fill: none }
        .pulley { fill: #39414d }
        .carriage { fill: #f08a3c; stroke: #39414d; stroke-width: 1.2; stroke-linejoin: round }
        .dimension { stroke: #8d939c; fill: none }
        """;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly RobotSpec robot;
    private readonly Workspace workspace;
    private readonly Point[] pulleys;
    private readonly Box extent;
    private readonly double scale;
    private readonly Point page;

    private WorkspaceSvg(RobotSpec robot)
    {
        this.robot = robot;
        workspace = Workspace.Of(robot);
        pulleys = [.. Enumerable.Range(0, Knots.Winches).Select(cable => (Point)robot.CalibratedPulley(cable))];
        extent = Box.Around(pulleys)!.Value;
        scale = Side / Math.Max(extent.Width, extent.Height);
        page = new Point(
            Math.Max(NarrowestPage, (extent.Width * scale) + (2 * Border)), (extent.Height * scale) + (2.5 * Border));
    }

    public static string Of(RobotSpec robot) => new WorkspaceSvg(robot).Picture().ToString() + "\n";

    private XElement Picture()
    {
        var r = workspace.Rectangle;
        Point[] rectangle = [(r.XMin, r.YMin), (r.XMax, r.YMin), (r.XMax, r.YMax), (r.XMin, r.YMax)];
        var caption = OnPage((r.Centre.X, r.YMax));
        return new XElement(
            Svg + "svg",
            new XAttribute("viewBox", $"0 0 {page.X:0} {page.Y:0}"),
            new XElement(Svg + "style", Style),
            Shape("polygon", "page", [(0, 0), (page.X, 0), page, (0, page.Y)]),
            Text("title", (page.X / 2, Border / 2), "Where this robot can paint"),
            Shape("polygon", "frame", pulleys.Select(OnPage)),
            Shape("polygon", "workspace", workspace.Outline().Select(OnPage)),
            Shape("polygon", "rectangle", rectangle.Select(OnPage)),
            Machine(),
            Text("size", caption + (0, 32), $"{r.Width:0.00} × {r.Height:0.00} m"),
            Dimensions(),
            Legend());
    }

    private IEnumerable<XElement> Machine()
    {
        var home = new Point(robot.Home.X, robot.Home.Y);
        var mounts = robot.Mounts.Select(mount => OnPage(home + (mount.X, mount.Y))).ToArray();
        for (var cable = 0; cable < Knots.Winches; cable++)
        {
            var pulley = OnPage(pulleys[cable]);
            yield return Shape("polyline", "cable", [pulley, mounts[cable]]);
            yield return Element("circle", "pulley", ("cx", pulley.X), ("cy", pulley.Y), ("r", 12));
            yield return Text("number", pulley + (0, 4.5), $"{cable + 1}");
        }

        yield return Shape("polygon", "carriage", mounts);
    }

    private IEnumerable<XElement> Dimensions()
    {
        var (topLeft, bottomRight) = (OnPage((extent.XMin, extent.YMax)), OnPage((extent.XMax, extent.YMin)));
        var (below, beside) = (bottomRight.Y + 32, topLeft.X - 32);
        yield return Dimension((topLeft.X, below), (bottomRight.X, below), tick: (0, 6));
        yield return Text("", (page.X / 2, below + 21), $"{extent.Width:0.00} m between pulleys");
        yield return Dimension((beside, topLeft.Y), (beside, bottomRight.Y), tick: (6, 0));
        var middle = new Point(beside - 10, (topLeft.Y + bottomRight.Y) / 2);
        var height = Text("", middle, $"{extent.Height:0.00} m");
        height.SetAttributeValue("transform", $"rotate(-90 {middle.X:0.#} {middle.Y:0.#})");
        yield return height;
    }

    private IEnumerable<XElement> Legend()
    {
        var (r, winch) = (workspace.Rectangle, robot.Winch);
        var tilt = double.RadiansToDegrees(robot.Carriage.MaxTilt);
        var limits = $"x {r.XMin:0.000} to {r.XMax:0.000} m, y {r.YMin:0.000} to {r.YMax:0.000} m";
        var torques = $"{winch.PlanMin:0.##} to {winch.PlanMax:0.##} N m";
        (string Kind, string Meaning)[] entries =
        [
            ("rectangle", $"Artwork is fitted to {limits}"),
            ("workspace", $"Holds a full or empty can with {torques}, within {tilt:0.#}°"),
        ];
        foreach (var (line, (kind, meaning)) in entries.Index())
        {
            var corner = new Point((page.X / 2) - 240, page.Y - 66 + (26 * line));
            yield return Element("rect", kind, ("x", corner.X), ("y", corner.Y), ("width", 24), ("height", 16));
            yield return Text("note", corner + (34, 13), meaning);
        }
    }

    private Point OnPage(Point place) =>
        new((page.X / 2) + ((place.X - extent.Centre.X) * scale), Border + ((extent.YMax - place.Y) * scale));

    private static XElement Dimension(Point from, Point to, Point tick) =>
        Shape("polyline", "dimension", [from - tick, from + tick, from, to, to - tick, to + tick]);

    private static XElement Shape(string name, string kind, IEnumerable<Point> points)
    {
        var shape = Element(name, kind);
        shape.SetAttributeValue("points", string.Join(' ', points.Select(point => $"{point.X:0.#},{point.Y:0.#}")));
        return shape;
    }

    private static XElement Text(string kind, Point at, string words)
    {
        var text = Element("text", kind, ("x", at.X), ("y", at.Y));
        text.Value = words;
        return text;
    }

    private static XElement Element(string name, string kind, params (string Name, double Value)[] numbers) => new(
        Svg + name,
        new XAttribute("class", kind),
        numbers.Select(number => new XAttribute(number.Name, Math.Round(number.Value, 1))));
}
