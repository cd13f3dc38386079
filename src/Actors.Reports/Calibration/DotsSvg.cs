using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;

namespace GtgActors.Reports.Calibration;

/// <summary>The sheet that the owner takes to the wall: each dot's number, and the home mark.</summary>
internal static class DotsSvg
{
    // In pixels.
    private const double Width = 900, Margin = 40;

    public static string Of(RobotSpec robot, ImmutableArray<Point> dots)
    {
        var frame = Workspace.Of(robot).Frame;
        var scale = Width / frame.Width;
        var height = frame.Height * scale;
        string Mark(Point place, string label, string style)
        {
            var (x, y) = ((place.X - frame.XMin) * scale, (frame.YMax - place.Y) * scale);
            return $"""<circle cx="{x:0}" cy="{y:0}" r="7" {style}/><text x="{x:0}" y="{y - 14:0}">{label}</text>""";
        }

        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" font-family="sans-serif" font-size="18" text-anchor="middle"
                 viewBox="{-Margin} {-Margin} {Width + (2 * Margin)} {height + (2.5 * Margin):0}">
            <rect x="{-Margin}" y="{-Margin}" width="100%" height="100%" fill="white"/>
            <rect width="{Width}" height="{height:0}" fill="none" stroke="#8d939c" stroke-width="3"/>
            {string.Join('\n', dots.Select((dot, index) => Mark(dot, $"{index + 1}", "fill='black'")))}
            {Mark((robot.Home.X, robot.Home.Y), "home", "fill='none' stroke='#c2185b' stroke-width='3'")}
            <text x="{Width / 2}" y="{height + Margin:0}">
            Measure the middle of each: x to the right of one plumb line, and y above one level line.</text>
            </svg>

            """;
    }
}
