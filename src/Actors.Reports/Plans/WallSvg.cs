using System.Xml.Linq;
using GtgActors.Murals;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Geometry;

namespace GtgActors.Reports.Plans;

/// <summary>A wall to scale, in millimetres: frames and canvases, and a mural's strokes, tasks and omissions.</summary>
internal sealed class WallSvg
{
    private const double Millimetre = 0.001;

    // Marks that are not paint are sized in these parts of a frame, so that a large frame reads like a small one.
    private const double UnitsInAFrame = 1000;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    // Neighbours differ, and all read well on grey.
    private static readonly string[] Tints = ["#0b7a6b", "#b4530a", "#3f51b5", "#9c2780", "#5d6b00"];

    private readonly Fleet fleet;
    private readonly double unit;

    private WallSvg(Fleet fleet) =>
        (this.fleet, unit) = (fleet, fleet.Wall.Frames.Min(frame => frame.Span().Width) / UnitsInAFrame);

    public static string Of(Fleet fleet, MuralPlan? plan = null) => new WallSvg(fleet).Picture(plan) + "\n";

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement Group(IEnumerable<XElement> content, params (string, object)[] attributes)
    {
        var group = Element("g", attributes);
        group.Add(content);
        return group;
    }

    private static XElement Titled(XElement element, string title)
    {
        element.AddFirst(new XElement(Svg + "title", title));
        return element;
    }

    private static double OnPage(double length) => Math.Round(length / Millimetre, 1) + 0.0;

    private static string PathOf(IEnumerable<Point> line) =>
        "M" + string.Join(' ', line.Select(point => $"{OnPage(point.X)},{OnPage(-point.Y)}"));

    private static XElement Rect(Box box, params (string, object)[] attributes) => Element(
        "rect",
        [
            ("x", OnPage(box.XMin)), ("y", OnPage(-box.YMax)),
            ("width", OnPage(box.Width)), ("height", OnPage(box.Height)),
            .. attributes,
        ]);

    private static string TintOf(int robot) => Tints[robot % Tints.Length];

    private XElement Picture(MuralPlan? plan)
    {
        var frames = fleet.Wall.Frames;
        var lost = plan?.Unreachable.Select(GeometryConversions.ToBox).ToList() ?? [];
        var wall = Box.Around(frames.Select(GeometryConversions.Span).Concat(lost).SelectMany(box => box.Corners))!.Value;
        var page = wall.Grown(30 * unit) with { YMin = wall.YMin - (80 * unit) };
        var picture = Element(
            "svg",
            ("viewBox", $"{OnPage(page.XMin)} {OnPage(-page.YMax)} {OnPage(page.Width)} {OnPage(page.Height)}"),
            ("fill", "none"), ("stroke-linecap", "round"), ("stroke-linejoin", "round"),
            ("font-family", "sans-serif"), ("text-anchor", "middle"));
        picture.Add(
            Rect(page, ("fill", "#fbfaf7")),
            Group(frames.Select(frame => Rect(frame.Span())), ("fill", "#e9e7e1")),
            Group(
                frames.Select((frame, robot) => Rect(frame.Canvas.ToBox(), ("fill", TintOf(robot)))),
                ("id", "canvases"), ("fill-opacity", 0.12)),
            Group(plan?.Tasks.Select(Paint) ?? [], ("id", "paint")),
            Group(
                plan?.Tasks.Select(Outline) ?? [],
                ("id", "tasks"), ("stroke-width", OnPage(1.5 * unit)), ("pointer-events", "all"),
                ("stroke-dasharray", $"{OnPage(5 * unit)} {OnPage(5 * unit)}")),
            Group(frames.Select((frame, robot) => Robot(frame, robot, plan is null)), ("id", "robots")),
            Group(
                lost.Select(box => Titled(Rect(box), "No robot can paint this.")),
                ("id", "unreachable"), ("fill", "#e5202e"), ("fill-opacity", 0.3), ("stroke", "#e5202e"),
                ("stroke-width", OnPage(3 * unit))),
            Text(Caption(plan), (wall.Centre.X, wall.YMin - (52 * unit)), 20, "#39414d"));
        return picture;
    }

    private static string Caption(MuralPlan? plan) => plan switch
    {
        null => "Tinted: what each robot paints. Ring: where its cans are changed.",
        { Unreachable.Count: 0 } => "Dashed: the tasks, in their robots' colours.",
        _ => "Dashed: the tasks, in their robots' colours. Red: what no robot can paint.",
    };

    private XElement Paint(MuralTask task) => Element(
        "path",
        ("stroke", new Colour(task.Can.Rgb).ToString()),
        ("stroke-width", OnPage(fleet.Robots[0].Robot.LineWidth(task.Can.Cap))),
        ("d", string.Concat(task.ToStrokes()
            .Select(stroke => PathOf(Polyline.Simplified(stroke.Trace.Points, Millimetre / 2))))));

    private XElement Outline(MuralTask task, int number) => Titled(
        Rect(task.Box.ToBox(), ("stroke", TintOf((int)task.Robot))),
        $"Task {number}: {fleet.Wall.Frames[(int)task.Robot].Name}, {new Colour(task.Can.Rgb)}, {task.Seconds:0} s");

    private XElement Robot(Frame frame, int robot, bool isBare)
    {
        var (pulleys, span) = (frame.Pulleys.Select(GeometryConversions.ToPoint).ToList(), frame.Span());
        List<XElement> parts =
        [
            Element("path", ("d", PathOf(pulleys) + "Z"), ("stroke-opacity", 0.5)),
            .. pulleys.Select(pulley => Circle(pulley, TintOf(robot))),
            Text(frame.Name, (span.Centre.X, span.YMax - (45 * unit)), 30, TintOf(robot)),
        ];
        if (isBare)
        {
            var mounts = frame.Mounts.Select(mount => frame.Home.ToPoint() + mount.ToPoint()).ToList();
            parts.Add(Element("path", ("d", string.Concat(pulleys.Zip(mounts, (from, to) => PathOf([from, to]))))));
            parts.Add(Element("path", ("d", PathOf(mounts) + "Z"), ("fill", TintOf(robot))));
            parts.Add(Circle(frame.CanStop.ToPoint(), "none"));
        }

        return Group(parts, ("stroke", TintOf(robot)), ("stroke-width", OnPage(2 * unit)));
    }

    private XElement Circle(Point centre, string fill) => Element(
        "circle", ("cx", OnPage(centre.X)), ("cy", OnPage(-centre.Y)), ("r", OnPage(8 * unit)), ("fill", fill));

    private XElement Text(string words, Point place, double size, string colour)
    {
        var text = Element(
            "text", ("x", OnPage(place.X)), ("y", OnPage(-place.Y)), ("font-size", OnPage(size * unit)),
            ("fill", colour), ("stroke", "none"));
        text.Add(words);
        return text;
    }
}
