using System.Text;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Planning.Plans;

namespace GtgActors.Reports.Plans;

/// <summary>preview.svg: x_ff on the wall, in millimetres. It holds only numbers and our own words.</summary>
internal static class PreviewSvg
{
    private const double Millimetre = 0.001;

    // Marks that are not paint are sized in these parts of the frame, so that a large wall reads like a small one.
    private const double UnitsInAFrame = 1000;

    public static string Of(Plan plan, RobotSpec robot)
    {
        var workspace = Workspace.Of(robot);
        var (frame, last) = (workspace.Frame, plan.Legs[^1].Knots);
        var unit = Math.Max(frame.Width, frame.Height) / UnitsInAFrame;
        var page = frame.Grown(30 * unit) with { YMin = frame.YMin - (70 * unit) };
        var (u, caption) = (unit / Millimetre, OnPage((frame.Centre.X, frame.YMin - (44 * unit))));
        var (corner, end) = (OnPage((page.XMin, page.YMax)), OnPage(last.PositionAt(last.Count - 1)));
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg"
                 viewBox="{corner.X:0} {corner.Y:0} {Size(page).X:0} {Size(page).Y:0}"
                 fill="none" stroke-linecap="round" stroke-linejoin="round">
            <rect {Place(page)} fill="#fbfaf7"/>
            <rect id="frame" {Place(frame)} fill="#dcdad4" stroke="#8d939c" stroke-width="{5 * u:0.#}"/>
            <rect id="workspace" {Place(workspace.Rectangle)} fill="#e9e7e1" stroke="#b4b7bb" stroke-width="{u:0.#}"/>
            <g id="paint">
            {string.Concat(plan.Legs.Where(leg => leg.Can is not null).Select(leg => Paint(leg, robot)))}</g>
            <path id="travel" stroke="#5c6b80" stroke-opacity="0.75" stroke-width="{u:0.#}"
                  stroke-dasharray="{4 * u:0.#} {5 * u:0.#}"
                  d="{string.Concat(plan.Legs.Select(leg => Lines(leg.Knots, painting: false)))}"/>
            <circle id="end" cx="{end.X:0}" cy="{end.Y:0}" r="{5 * u:0}" fill="#fbfaf7" stroke="#5c6b80"
                    stroke-width="{2 * u:0.#}"/>
            <text x="{caption.X:0}" y="{caption.Y:0}" font-family="sans-serif" font-size="{20 * u:0}" fill="#39414d"
                  text-anchor="middle">{PlanSummary.Headline(PlanFacts.Of(plan))}. Dashes are travel.</text>
            </svg>

            """;
    }

    private static string Paint(Leg leg, RobotSpec robot) =>
        $"""<path class="{ApiJson.NameOf(leg.Can.Cap)}" stroke="{new Colour(leg.Can.Rgb)}" """
        + $"""stroke-width="{robot.LineWidth(leg.Can.Cap) / Millimetre:0.#}" d="{Lines(leg.Knots, painting: true)}"/>"""
        + "\n";

    private static string Lines(Knots knots, bool painting)
    {
        var data = new StringBuilder();
        foreach (var (first, last) in knots.Stretches(painting))
        {
            List<Point> line = [.. Enumerable.Range(first, last - first + 1).Select(k => OnPage(knots.PositionAt(k)))];
            data.Append('M').AppendJoin(' ', Polyline.Simplified(line, 0.5).Select(p => $"{p.X:0.#},{p.Y:0.#}"));
        }

        return data.ToString();
    }

    private static string Place(Box box)
    {
        var (corner, size) = (OnPage((box.XMin, box.YMax)), Size(box));
        return $"x=\"{corner.X:0}\" y=\"{corner.Y:0}\" width=\"{size.X:0}\" height=\"{size.Y:0}\"";
    }

    private static Point Size(Box box) => new Point(box.Width, box.Height) / Millimetre;

    private static Point OnPage(Point place) => new Point(place.X, -place.Y) / Millimetre;
}
