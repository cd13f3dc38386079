using System.Xml.Linq;
using static GtgActors.Reports.Formats.Markup;
using static GtgActors.Reports.Formats.Svg;

namespace GtgActors.Reports.Pages;

/// <summary>A line chart as inline SVG. The page's style sheet colours its series.</summary>
internal static class LineChart
{
    // In pixels: the whole chart, and the part of it that holds the data.
    private static readonly Box Page = new(0, 0, 520, 300);
    private static readonly Box Plot = new(48, 26, 508, 262);

    /// <summary>Null when no series has anything to show.</summary>
    /// <param name="isMap">Gives both axes one scale.</param>
    public static XElement? Draw(
        string title, string xLabel, bool isMap, params (string Name, IEnumerable<Point> Points)[] allSeries)
    {
        var series = allSeries.Select(s => (s.Name, Points: s.Points.Where(p => double.IsFinite(p.X + p.Y)).ToList()))
            .Where(s => s.Points.Count > 1).ToList();
        if (Box.Around(series.SelectMany(s => s.Points)) is not { } data)
            return null;
        var scale = new Point(Plot.Width / Math.Max(data.Width, 1e-3), Plot.Height / Math.Max(data.Height, 1e-3));
        scale = isMap ? new Point(1, 1) * Math.Min(scale.X, scale.Y) : scale;
        double X(double x) => Plot.Centre.X + ((x - data.Centre.X) * scale.X);
        double Y(double y) => Plot.Centre.Y - ((y - data.Centre.Y) * scale.Y);

        // Ticks span the whole plot and not only the data, since a map's data may fill little of one axis.
        var reach = new Point(Plot.Width / scale.X, Plot.Height / scale.Y) / 2;
        var (min, max) = (data.Centre - reach, data.Centre + reach);
        return HtmlPage.Figure(title, Element(
            "svg", ViewBox(Page), ("role", "img"), ("aria-label", title), ("text-anchor", "middle"),
            Ticks(min.X, max.X).Select(x => new[]
            {
                Lines([[(X(x), Plot.YMin), (X(x), Plot.YMax)]]),
                Label((X(x), Plot.YMax + 15), $"{x}"),
            }),
            Ticks(min.Y, max.Y).Select(y => new[]
            {
                Lines([[(Plot.XMin, Y(y)), (Plot.XMax, Y(y))]]),
                Label((Plot.XMin - 6, Y(y) + 4), $"{y}", ("text-anchor", "end")),
            }),
            Label((Page.Centre.X, Page.YMax - 5), xLabel),
            series.Select((s, i) => Group(
                ("class", $"series-{i}"),
                Line(s.Points.Select(p => new Point(X(p.X), Y(p.Y)))),
                Label((Plot.XMin + (i * 90), 14), s.Name, ("text-anchor", "start"))))));
    }

    /// <summary>About six values, a step of 1, 2 or 5 times a power of ten apart.</summary>
    private static IEnumerable<double> Ticks(double min, double max)
    {
        var rough = Math.Max(max - min, 1e-3) / 6;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };

        // Adding zero turns -0 into 0.
        for (var tick = Math.Ceiling((min / step) - 1e-6); tick * step <= max; tick++)
            yield return Math.Round(tick * step, 6) + 0;
    }
}
