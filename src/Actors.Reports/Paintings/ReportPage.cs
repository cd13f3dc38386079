using System.Text.Json.Nodes;
using System.Xml.Linq;
using GtgActors.Planning.Geometry;
using GtgActors.Reports.Pages;
using GtgActors.Reports.Plans;
using static System.Net.WebUtility;

namespace GtgActors.Reports.Paintings;

/// <summary>report.html: the wall, the figures of report.json, and the plots of the paper's tracking figure.</summary>
internal static class ReportPage
{
    private static readonly (string Key, string Label, string Format)[] Figures =
    [
        ("duration_s", "Plan", "0.0 s"),
        ("painted_length_m", "Painted", "0.0 m"),
        ("strokes", "Strokes", "0"),
        ("can_changes", "Can changes", "0"),
        ("true_rms_mm", "True error, RMS", "0.0 mm"),
        ("tracking_rms_mm", "Tracking, RMS", "0.0 mm"),
        ("estimation_rms_mm", "Estimation, RMS", "0.0 mm"),
        ("min_tension_n", "Lowest tension", "0.0 N"),
        ("faults", "Faults", "0"),
        ("restarts", "Restarts", "0"),
    ];

    public static string Render(string name, JsonObject report, Traces traces)
    {
        var (where, picture, caption) = (bool)report["simulated"]!
            ? (" on the simulated robot. Every figure is simulated", WallFiles.Photo, "The painted wall")
            : ("", PlanResults.Preview, "The plan");
        var charts = Charts(traces.Points).Select(chart => chart?.ToString(SaveOptions.DisableFormatting));
        var figures = Figures.Where(figure => report[figure.Key] is not null).Select(figure =>
            $"<div><dt>{figure.Label}</dt><dd>{Number(report[figure.Key]!).ToString(figure.Format, null)}</dd></div>");
        var notes = report["warnings"]!.AsArray().Concat(report["events"]!.AsArray())
            .Select(note => $"<li>{HtmlEncode((string)note!)}</li>");
        return HtmlPage.Of(name, $"{report["outcome"]}{where}.", "painting", $"""
            <img src="{picture}" alt="{caption}">
            <dl>{string.Concat(figures)}</dl>
            <ul>{string.Concat(notes)}</ul>
            <section>{string.Concat(charts)}</section>
            """);
    }

    private static double Number(JsonNode node) => double.Parse(node.ToJsonString(), null);

    private static XElement?[] Charts(IReadOnlyList<TracePoint> points)
    {
        const string Time = "seconds from the first knot";
        IEnumerable<Point> Over(Func<TracePoint, double> value, double scale = 1000) =>
            points.Select(p => new Point(p.Time, value(p) * scale));
        return
        [
            LineChart.Draw(
                "Paths",
                "metres",
                isMap: true,
                ("plan", points.Select(p => new Point(p.XPlan, p.YPlan))),
                ("estimate", points.Select(p => new Point(p.XEstimate, p.YEstimate))),
                ("truth", points.Select(p => new Point(p.XTrue, p.YTrue)))),
            LineChart.Draw(
                "Tracking error: plan less estimate, mm",
                Time,
                isMap: false,
                ("x", Over(p => p.XPlan - p.XEstimate)),
                ("y", Over(p => p.YPlan - p.YEstimate))),
            LineChart.Draw("Rotation, degrees", Time, isMap: false, ("θ", Over(p => p.Theta, 180 / Math.PI))),
            LineChart.Draw(
                "Estimation error: estimate less truth, mm",
                Time,
                isMap: false,
                ("x", Over(p => p.XEstimate - p.XTrue)),
                ("y", Over(p => p.YEstimate - p.YTrue))),
        ];
    }
}
