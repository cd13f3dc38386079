using System.Xml.Linq;
using GtgActors.Planning.Model;
using static GtgActors.Reports.Formats.Svg;

namespace GtgActors.Reports.Calibration;

/// <summary>dots.svg, which the owner takes to the wall: each dot's number, and the home mark.</summary>
public static class DotsSvg
{
    // In pixels.
    private const double Width = 900, Margin = 40;

    public static string Of(RobotSpec robot, ImmutableArray<Point> dots)
    {
        var frame = Workspace.Of(robot).Frame;
        var scale = Width / frame.Width;
        var drawn = new Box(0, 0, Width, frame.Height * scale);
        XElement[] Mark(Point place, string label, params object[] look)
        {
            var at = new Point(place.X - frame.XMin, frame.YMax - place.Y) * scale;
            return [Circle(at, 7, look), Label(at - (0, 14), label, ("fill", "black"))];
        }

        return Document(
            drawn.Grown(Margin) with { YMax = drawn.YMax + (1.5 * Margin) },
            "white", ("font-size", 18), ("stroke-width", 3),
            Rect(drawn, ("stroke", "#8d939c")),
            dots.Select((dot, index) => Mark(dot, $"{index + 1}", ("fill", "black"))),
            Mark((robot.Home.X, robot.Home.Y), "home", ("stroke", "#c2185b")),
            Label(
                (Width / 2, drawn.YMax + Margin),
                "Measure the middle of each: x to the right of one plumb line, and y above one level line.",
                ("fill", "black")));
    }
}
