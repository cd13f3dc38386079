using System.Xml.Linq;
using GtgActors.Murals;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Artwork;
using GtgActors.Reports.Formats;
using static GtgActors.Reports.Formats.Markup;
using static GtgActors.Reports.Formats.Svg;
using static GtgActors.Reports.Formats.WallCanvas;

namespace GtgActors.Reports.Plans;

/// <summary>A fleet's wall to scale: frames and canvases, and a mural's strokes, tasks and unreachable parts.</summary>
/// <param name="plan">Null to draw the wall alone.</param>
public sealed class WallSvg(Fleet fleet, MuralPlan? plan)
{
    // A colour for each robot. Neighbours differ, and all read well on grey.
    private static readonly string[] Tints = ["#0b7a6b", "#b4530a", "#3f51b5", "#9c2780", "#5d6b00"];

    private readonly double unit = UnitOf(fleet.Wall.Frames.Min(frame => frame.Span().Width));

    private string Caption => plan switch
    {
        null => "Tinted: what each robot paints. Ring: where its cans are changed.",
        { Unreachable.Count: 0 } => "Dashed: the tasks, in their robots' colours.",
        _ => "Dashed: the tasks, in their robots' colours. Red: what no robot can paint.",
    };

    public string Draw()
    {
        var frames = fleet.Wall.Frames;
        var unreachable = plan?.Unreachable.Select(box => box.ToBox()).ToList() ?? [];
        var wall = Box.Around(frames.Select(frame => frame.Span()).Concat(unreachable).SelectMany(box => box.Corners));
        return WallCanvas.Document(
            wall!.Value, unit, Caption,
            Group(("fill", "#e9e7e1"), frames.Select(frame => Rect(OnPage(frame.Span())))),
            Group(
                ("id", "canvases"), ("fill-opacity", 0.12),
                frames.Select((frame, robot) => Rect(OnPage(frame.Canvas.ToBox()), ("fill", TintOf(robot))))),
            Group(("id", "paint"), plan?.Tasks.Select(Paint)),
            Group(
                ("id", "tasks"), ("stroke-width", 1.5 * unit), ("stroke-dasharray", 5 * unit),
                ("pointer-events", "all"), plan?.Tasks.Select(Outline)),
            Group(("id", "robots"), frames.Select(Robot)),
            Group(
                ("id", "unreachable"), ("fill", "#e5202e"), ("fill-opacity", 0.3), ("stroke", "#e5202e"),
                ("stroke-width", 3 * unit),
                unreachable.Select(box => Rect(OnPage(box), Element("title", "No robot can paint this.")))));
    }

    private static string TintOf(int robot) => Tints[robot % Tints.Length];

    private XElement Paint(MuralTask task) => Lines(
        task.ToStrokes().Select(stroke => OnPage(stroke.Trace.Points)),
        ("stroke", $"{new Colour(task.Can.Rgb)}"),
        ("stroke-width", fleet.Robots[0].Robot.LineWidth(task.Can.Cap) * PerMetre));

    private XElement Outline(MuralTask task, int number)
    {
        var robot = (int)task.Robot;
        var title = $"Task {number}: {fleet.Wall.Frames[robot].Name}, {new Colour(task.Can.Rgb)}, {task.Seconds:0} s";
        return Rect(OnPage(task.Box.ToBox()), ("stroke", TintOf(robot)), Element("title", title));
    }

    private XElement Robot(Frame frame, int robot)
    {
        var fill = ("fill", TintOf(robot));
        var span = OnPage(frame.Span());
        var pulleys = frame.Pulleys.Select(pulley => OnPage(pulley.ToPoint())).ToList();
        var mounts = frame.Mounts.Select(mount => OnPage(frame.Home.ToPoint() + mount.ToPoint())).ToList();
        var namePlace = new Point(span.Centre.X, span.YMin + (45 * unit));
        XElement[] carriageAndCanStop =
        [
            .. pulleys.Zip(mounts, (pulley, mount) => Line([pulley, mount])),
            Polygon(mounts, fill),
            Circle(OnPage(frame.CanStop.ToPoint()), 8 * unit),
        ];
        return Group(
            ("stroke", TintOf(robot)), ("stroke-width", 2 * unit),
            Polygon(pulleys, ("stroke-opacity", 0.5)),
            pulleys.Select(pulley => Circle(pulley, 8 * unit, fill)),
            Label(namePlace, frame.Name, ("font-size", 30 * unit), fill, ("stroke", "none")),
            plan is null ? carriageAndCanStop : null);
    }
}
