using System.Text.Json.Nodes;
using System.Xml.Linq;
using GtgActors.Planning.Capture;
using GtgActors.Reports.Formats;
using MathNet.Numerics.Statistics;
using static GtgActors.Reports.Formats.Svg;

namespace GtgActors.Reports.Shapes;

/// <summary>What an import shows of a take: the nozzle's poses, its path, and how fast the artist moved.</summary>
public sealed class CaptureResults(NozzlePath path, Annotations annotations)
{
    private const string PaintColour = "#c2185b", TravelColour = "#78909c", Ink = "#222";

    // In pixels.
    private const int Width = 960, Margin = 50, PanelWidth = 400, PanelHeight = 230;
    private const int Bins = 40, BinsPerTick = 5;

    /// <summary>Writes PREFIX.nozzle.csv, PREFIX.svg and PREFIX.histograms.svg.</summary>
    public void Write(string prefix)
    {
        File.WriteAllLines($"{prefix}.nozzle.csv", NozzleCsv());
        File.WriteAllText($"{prefix}.svg", Picture());
        File.WriteAllText($"{prefix}.histograms.svg", Page(
            PanelHeight + (2 * Margin) + 10,
            Histogram(Margin, "speed (m/s)", binWidth: 0.2, segment => segment.Speeds),
            Histogram((Width / 2) + Margin, "acceleration (m/s²)", binWidth: 2, segment => segment.Accelerations)));
    }

    public JsonObject Json() => new()
    {
        ["can"] = path.Can,
        ["surface"] = path.Surface,
        ["strokes"] = annotations.Strokes.Length,
        ["long_gaps"] = path.Segments.Length - 1,
        ["paint_speed_p99_m_s"] = Peak(segment => segment.Speeds),
        ["paint_acceleration_p99_m_s2"] = Peak(segment => segment.Accelerations),
    };

    private double? Peak(Func<MotionSegment, ImmutableArray<double>> quantity) =>
        JsonValues.Rounded(During(paint: true, quantity).Percentile(99), 2);

    /// <summary>The value of a quantity at every frame of paint, or of travel.</summary>
    private IEnumerable<double> During(bool paint, Func<MotionSegment, ImmutableArray<double>> quantity) =>
        path.Segments.SelectMany(segment =>
            quantity(segment).Where((_, i) => annotations.At(segment.Times[i]) is not null == paint));

    private IEnumerable<string> NozzleCsv() => path.Segments
        .SelectMany(segment => segment.Times.Zip(segment.Poses, (time, pose) =>
        {
            var (p, q) = pose;
            return $"{time:F5},{p.X:F5},{p.Y:F5},{p.Z:F5},{q.X:F6},{q.Y:F6},{q.Z:F6},{q.W:F6},"
                + (annotations.At(time) is null ? 0 : 1);
        }))
        .Prepend("t,x,y,z,qx,qy,qz,qw,paint");

    /// <summary>A panel for each shape, since artists paint one shape over another.</summary>
    private string Picture()
    {
        // A panel also shows this many seconds of travel before and after its shape.
        const double Lead = 1;
        List<(string Title, double Start, double End)> panels =
        [
            .. annotations.Strokes.GroupBy(stroke => stroke.Shape)
                .Select(shape => (shape.Key, shape.First().Start - Lead, shape.Last().End + Lead)),
            ("The whole take", double.MinValue, double.MaxValue),
        ];
        return Page((panels.Count + 1) / 2 * (Width / 2), panels.Select((panel, i) => Group(
            ("transform", $"translate({i % 2 * Width / 2} {i / 2 * Width / 2})"),
            Map(panel.Title, panel.Start, panel.End))));
    }

    private static string Page(int height, params object[] body) => Document(
        new Box(0, 0, Width, height), "white", ("width", Width), ("height", height), ("font-size", 12),
        Text((Width - 80, 20), "paint", PaintColour), Text((Width - 30, 20), "travel", TravelColour), body);

    private static XElement Text(Point at, string words, string colour = Ink) => Label(at, words, ("fill", colour));

    private static XElement Stroke(IEnumerable<Point> points, string colour, double width) =>
        Line(points, ("stroke", colour), ("stroke-width", width));

    /// <summary>The nozzle's path between two times, with some of the times marked along it.</summary>
    private IEnumerable<XElement> Map(string title, double start, double end)
    {
        const int Size = (Width / 2) - (2 * Margin), MaxTimeLabels = 16;
        var runs = path.Segments
            .Select(segment => segment.Times.Zip(segment.Points, (time, point) => (Time: time, Point: point))
                .Where(s => s.Time >= start && s.Time <= end).ToList())
            .Where(run => run.Count > 0).ToList();
        if (Box.Around(runs.SelectMany(run => run.Select(sample => sample.Point))) is not { } box)
            yield break;
        var scale = Size / Math.Max(0.01, Math.Max(box.Width, box.Height));
        Point Pixel(Point p) =>
            new((Width / 4) + ((p.X - box.Centre.X) * scale), (Width / 4) - ((p.Y - box.Centre.Y) * scale));

        yield return Text((Width / 4, 24), $"{title}: {box.Width:0.00} × {box.Height:0.00} m, times in s");
        foreach (var run in runs)
        {
            yield return Stroke(run.Select(sample => Pixel(sample.Point)), TravelColour, 1);
            foreach (var stroke in run.GroupBy(s => annotations.At(s.Time)).Where(group => group.Key is not null))
                yield return Stroke(stroke.Select(sample => Pixel(sample.Point)), PaintColour, 4);
        }

        // Times are marked a multiple of 0.25 s apart, but not where they would overlap an earlier mark.
        var step = Math.Ceiling((runs[^1][^1].Time - runs[0][0].Time + 0.01) / MaxTimeLabels * 4) / 4;
        List<Point> labelled = [];
        foreach (var (time, point) in runs.SelectMany(run => run)
            .DistinctBy(sample => Math.Floor((sample.Time / step) + 1e-6)))
        {
            var at = Pixel(point);
            if (labelled.Exists(other => other.DistanceTo(at) < 26))
                continue;
            labelled.Add(at);
            yield return Circle(at, 3, ("fill", Ink));
            yield return Text(at + (16, -6), $"{time:0.##}");
        }
    }

    /// <summary>Paint and travel each sum to 100%, and the last bin also holds all larger values.</summary>
    private XElement Histogram(
        int left, string label, double binWidth, Func<MotionSegment, ImmutableArray<double>> quantity)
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
        XElement Steps(double[] shares, string colour) =>
            Stroke(shares.SelectMany((share, bin) => new[] { Pixel(bin, share), Pixel(bin + 1, share) }), colour, 2);

        return Group(
            Enumerable.Range(0, 6).Select(i => top * i / 5).Select(share => Group(
                Stroke([Pixel(0, share), Pixel(Bins, share)], "#e4e4e4", 1),
                Text(Pixel(0, share) + (-20, 4), $"{share}%"))),
            Enumerable.Range(0, (Bins / BinsPerTick) + 1).Select(i => i * BinsPerTick).Select(bin =>
                Text(Pixel(bin, 0) + (0, 18), $"{bin * binWidth}{(bin == Bins ? "+" : "")}")),
            Steps(travel, TravelColour),
            Steps(paint, PaintColour),
            Text(Pixel(Bins / 2, 0) + (0, 40), $"share of the time, by {label}"));
    }
}
