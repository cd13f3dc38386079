using System.Xml.Linq;
using GtgActors.Planning.Geometry;

namespace GtgActors.Reports.Pages;

/// <summary>A line chart as inline SVG. The page's style sheet colours its series.</summary>
internal static class LineChart
{
    private const double Width = 520, Height = 300, Left = 48, Right = 12, Top = 26, Bottom = 38;

    /// <summary>Null when no series has anything to show.</summary>
    /// <param name="isMap">Gives both axes one scale.</param>
    public static XElement? Draw(
        string title, string xLabel, bool isMap, params (string Name, IEnumerable<Point> Points)[] allSeries)
    {
        var series = allSeries.Select(s => (s.Name, Points: s.Points.Where(p => double.IsFinite(p.X + p.Y)).ToList()))
            .Where(s => s.Points.Count > 1).ToList();
        if (Box.Around(series.SelectMany(s => s.Points)) is not { } data)
            return null;
        var scale = new Point(
            (Width - Left - Right) / Math.Max(data.Width, 1e-3), (Height - Top - Bottom) / Math.Max(data.Height, 1e-3));
        scale = isMap ? new Point(1, 1) * Math.Min(scale.X, scale.Y) : scale;
        double X(double x) => Math.Round(((Left + Width - Right) / 2) + ((x - data.Centre.X) * scale.X), 1);
        double Y(double y) => Math.Round(((Top + Height - Bottom) / 2) - ((y - data.Centre.Y) * scale.Y), 1);

        // A map has room to spare along one axis, and ticks for the data alone would crowd there.
        var reach = new Point((Width - Left - Right) / scale.X, (Height - Top - Bottom) / scale.Y) / 2;
        var (min, max) = (data.Centre - reach, data.Centre + reach);
        var chart = new XElement(
            "svg",
            new XAttribute("viewBox", $"0 0 {Width} {Height}"),
            new XAttribute("role", "img"),
            new XAttribute("aria-label", title),
            Ticks(min.X, max.X).Select(
                x => new[] { Grid($"M{X(x)} {Top}V{Height - Bottom}"), Text(X(x), Height - 23, "middle", $"{x}") }),
            Ticks(min.Y, max.Y).Select(
                y => new[] { Grid($"M{Left} {Y(y)}H{Width - Right}"), Text(Left - 6, Y(y) + 4, "end", $"{y}") }),
            Text(Width / 2, Height - 5, "middle", xLabel),
            series.Select((s, i) => new XElement(
                "g",
                new XAttribute("class", $"series-{i}"),
                new XElement(
                    "polyline", new XAttribute("points", string.Join(' ', s.Points.Select(p => $"{X(p.X)},{Y(p.Y)}")))),
                Text(Left + (i * 90), 14, "start", s.Name))));
        return new XElement("figure", new XElement("figcaption", title), chart);
    }

    private static IEnumerable<double> Ticks(double min, double max)
    {
        var rough = Math.Max(max - min, 1e-3) / 6;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        for (var tick = Math.Ceiling((min / step) - 1e-6); tick * step <= max; tick++)
            yield return Math.Round(tick * step, 6) + 0;
    }

    private static XElement Grid(string path) => new("path", new XAttribute("d", path));

    private static XElement Text(double x, double y, string anchor, string text) =>
        new("text", new XAttribute("x", x), new XAttribute("y", y), new XAttribute("text-anchor", anchor), text);
}
