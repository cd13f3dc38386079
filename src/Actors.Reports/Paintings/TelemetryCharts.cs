using System.Xml.Linq;
using GtgActors.Reports.Pages;

namespace GtgActors.Reports.Paintings;

/// <summary>Plots a job's telemetry, which it thins evenly so that a long job does not outgrow a page.</summary>
internal sealed class TelemetryCharts
{
    private const int MaxRows = 3000;
    private const string TimeAxis = "seconds from the first knot";

    private List<TelemetryRow> rows = [];
    private int stride = 1;
    private long seen;

    public void Add(TelemetryRow row)
    {
        if (seen++ % stride == 0)
            rows.Add(row);
        if (rows.Count < MaxRows)
            return;
        rows = [.. rows.Where((_, index) => index % 2 == 0)];
        stride *= 2;
    }

    /// <summary>The plots of the paper's tracking figure. Those that need the truth are null on a real robot.</summary>
    public XElement?[] Draw() =>
    [
        LineChart.Draw(
            "Paths", "metres", isMap: true,
            ("plan", rows.Select(row => row.Planned)),
            ("estimate", rows.Select(row => row.Estimated)),
            ("truth", rows.Select(row => row.Paint))),
        ErrorChart("Tracking error: plan less estimate, mm", row => row.Planned - row.Estimated),
        LineChart.Draw(
            "Rotation, degrees", TimeAxis, isMap: false,
            ("θ", OverTime(row => double.RadiansToDegrees(row.Truth?.Theta ?? double.NaN)))),
        ErrorChart("Estimation error: estimate less truth, mm", row => row.Estimated - row.True),
    ];

    private XElement? ErrorChart(string title, Func<TelemetryRow, Point> error) => LineChart.Draw(
        title, TimeAxis, isMap: false,
        ("x", OverTime(row => error(row).X * 1000)), ("y", OverTime(row => error(row).Y * 1000)));

    private IEnumerable<Point> OverTime(Func<TelemetryRow, double> value) =>
        rows.Select(row => new Point(row.Time, value(row)));
}
