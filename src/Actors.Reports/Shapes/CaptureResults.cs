using System.Security;
using System.Text;
using GtgActors.Planning.Capture;
using GtgActors.Planning.Geometry;

namespace GtgActors.Reports.Shapes;

/// <summary>What an import shows of a take: the nozzle's poses, its path, and how fast the artist moved.</summary>
internal sealed class CaptureResults(NozzlePath path, Annotations annotations)
{
    private const string PaintColour = "#c2185b", TravelColour = "#78909c";

    // In pixels.
    private const int Width = 960, Margin = 50, PanelWidth = 400, PanelHeight = 230;
    private const int Bins = 40, BinsPerTick = 5;

    /// <summary>The value of a quantity at every frame of paint, or of travel.</summary>
    public IEnumerable<double> During(bool paint, Func<MotionSegment, ImmutableArray<double>> quantity) => path.Segments
        .SelectMany(segment => quantity(segment).Where((_, i) => annotations.At(segment.Times[i]) is not null == paint));

    public IEnumerable<string> NozzleCsv() => path.Segments
        .SelectMany(segment => segment.Times.Zip(segment.Poses, (time, pose) =>
        {
            var (p, q) = pose;
            return $"{time:F5},{p.X:F5},{p.Y:F5},{p.Z:F5},{q.X:F6},{q.Y:F6},{q.Z:F6},{q.W:F6},"
                + (annotations.At(time) is null ? 0 : 1);
        }))
        .Prepend("t,x,y,z,qx,qy,qz,qw,paint");

    /// <summary>A panel for each shape, since artists paint one over another. Times mark the path.</summary>
    public string Picture()
    {
        const double Lead = 1;
        List<(string Title, double Start, double End)> panels =
        [
            .. annotations.Strokes.GroupBy(stroke => stroke.Shape)
                .Select(shape => (shape.Key, shape.First().Start - Lead, shape.Last().End + Lead)),
            ("The whole take", double.MinValue, double.MaxValue),
        ];
        return Document(
            (panels.Count + 1) / 2 * (Width / 2),
            string.Concat(panels.Select((panel, i) => $"""
                <g transform="translate({i % 2 * Width / 2} {i / 2 * Width / 2})">
                {Map(panel.Title, panel.Start, panel.End)}</g>
                """)));
    }

    public string Histograms() => Document(
        PanelHeight + (2 * Margin) + 10,
        Histogram(Margin, "speed (m/s)", 0.2, segment => segment.Speeds)
        + Histogram((Width / 2) + Margin, "acceleration (m/s²)", 2, segment => segment.Accelerations));

    private static string Document(int height, string body) => $"""
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {height}" width="{Width}" height="{height}"
             font-family="sans-serif" font-size="12" stroke-linecap="round" stroke-linejoin="round">
        <rect width="100%" height="100%" fill="white"/>
        {Text(Width - 110, 20, "paint", PaintColour)}{Text(Width - 60, 20, "travel", TravelColour)}
        {body}
        </svg>

        """;

    private static string Text(double x, double y, string text, string colour = "#222") =>
        $"""<text x="{x:0.#}" y="{y:0.#}" fill="{colour}" text-anchor="middle">{SecurityElement.Escape(text)}</text>""";

    private static string Line(IEnumerable<Point> points, string colour, double width) => $"""
        <polyline points="{string.Join(' ', points.Select(p => $"{p.X:0.#},{p.Y:0.#}"))}"
                  fill="none" stroke="{colour}" stroke-width="{width}"/>

        """;

    private string Map(string title, double start, double end)
    {
        const int Size = (Width / 2) - (2 * Margin), MaxTimeLabels = 16;
        var runs = path.Segments
            .Select(segment => segment.Times.Zip(segment.Points, (time, point) => (Time: time, Point: point))
                .Where(s => s.Time >= start && s.Time <= end).ToList())
            .Where(run => run.Count > 0).ToList();
        if (Box.Around(runs.SelectMany(run => run.Select(sample => sample.Point))) is not { } box)
            return "";
        var scale = Size / Math.Max(0.01, Math.Max(box.Width, box.Height));
        Point Pixel(Point p) =>
            new((Width / 4) + ((p.X - box.Centre.X) * scale), (Width / 4) - ((p.Y - box.Centre.Y) * scale));

        var svg = new StringBuilder(
            Text(Width / 4, 24, $"{title}: {box.Width:0.00} × {box.Height:0.00} m, times in s"));
        foreach (var run in runs)
        {
            svg.Append(Line(run.Select(sample => Pixel(sample.Point)), TravelColour, 1));
            foreach (var stroke in run.GroupBy(s => annotations.At(s.Time)).Where(group => group.Key is not null))
                svg.Append(Line(stroke.Select(sample => Pixel(sample.Point)), PaintColour, 4));
        }

        var step = Math.Ceiling((runs[^1][^1].Time - runs[0][0].Time + 0.01) / MaxTimeLabels * 4) / 4;
        List<Point> labelled = [];
        foreach (var (time, point) in runs.SelectMany(run => run)
            .DistinctBy(sample => Math.Floor((sample.Time / step) + 1e-6)))
        {
            var at = Pixel(point);
            if (labelled.Exists(other => other.DistanceTo(at) < 26))
                continue;
            labelled.Add(at);
            svg.Append(Line([at, at], "#222", 6)).Append(Text(at.X + 16, at.Y - 6, $"{time:0.##}"));
        }

        return svg.ToString();
    }

    // Each series sums to 100%, and the last bin holds all that is larger.
    private string Histogram(int left, string label, double binWidth, Func<MotionSegment, ImmutableArray<double>> quantity)
    {
        double[] Shares(bool paint)
        {
            var values = During(paint, quantity).ToList();
            var shares = new double[Bins];
            values.ForEach(value => shares[(int)Math.Min(value / binWidth, Bins - 1)] += 100.0 / values.Count);
            return shares;
        }

        var (paint, travel) = (Shares(true), Shares(false));
        var top = Math.Ceiling(paint.Concat(travel).Max() / 5) * 5;
        Point Pixel(double bin, double share) =>
            new(left + (bin * PanelWidth / Bins), Margin + (PanelHeight * (1 - (share / top))));
        string Steps(double[] shares, string colour) =>
            Line(shares.SelectMany((share, bin) => new[] { Pixel(bin, share), Pixel(bin + 1, share) }), colour, 2);

        var levels = Enumerable.Range(0, 6).Select(i => top * i / 5).Select(share =>
            Line([Pixel(0, share), Pixel(Bins, share)], "#e4e4e4", 1)
                + Text(left - 20, Pixel(0, share).Y + 4, $"{share}%"));
        var ticks = Enumerable.Range(0, (Bins / BinsPerTick) + 1).Select(i => i * BinsPerTick).Select(bin =>
            Text(Pixel(bin, 0).X, Margin + PanelHeight + 18, $"{bin * binWidth}{(bin == Bins ? "+" : "")}"));
        return string.Concat(levels.Concat(ticks)) + Steps(travel, TravelColour) + Steps(paint, PaintColour)
            + Text(left + (PanelWidth / 2), Margin + PanelHeight + 40, $"share of the time, by {label}");
    }
}
