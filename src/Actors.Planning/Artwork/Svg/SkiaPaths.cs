using Clipper2Lib;
using SkiaSharp;
using Svg.Skia;
using Shim = ShimSkiaSharp;

namespace GtgActors.Planning.Artwork.Svg;

/// <summary>Turns SVG paths into areas and lines on the wall. Skia applies their dashes and stroke widths.</summary>
/// <param name="lineWidth">The width of the outline cap's line, in metres.</param>
internal sealed class SkiaPaths(double lineWidth, GeometryBudget budget, ImportWarnings warnings)
{
    private const int MaxPiecesPerCurve = 256;

    private SkiaModel Converter { get; } = new(new SKSvgSettings());

    // How far a straight piece may stray from its curve.
    private double Tolerance => lineWidth / 50;

    /// <summary>The most that the matrix stretches any direction: its larger singular value.</summary>
    public static double Stretch(Shim.SKMatrix m) =>
        (double.Hypot(m.ScaleX + m.ScaleY, m.SkewY - m.SkewX)
            + double.Hypot(m.ScaleX - m.ScaleY, m.SkewY + m.SkewX)) / 2;

    public static Point Map(Shim.SKMatrix m, double x, double y) =>
        new((m.ScaleX * x) + (m.SkewX * y) + m.TransX, (m.SkewY * x) + (m.ScaleY * y) + m.TransY);

    public Region Area(Shim.SKRect box, Shim.SKMatrix matrix) => Regions.FromRings(
        [new Box(box.Left, box.Top, box.Right, box.Bottom).Corners
            .Select(corner => budget.CheckRange(Map(matrix, corner.X, corner.Y)))]);

    public Region Area(Shim.SKPath path, Shim.SKMatrix matrix)
    {
        using var native = Converter.ToSKPath(path);
        return Area(native, matrix);
    }

    /// <summary>
    /// The area that a clip lets through: the union of its paths. Each path, and the whole, may itself be clipped.
    /// </summary>
    /// <returns>Null for a clip that cuts nothing off.</returns>
    public Region? Area(Shim.ClipPath? clip, Shim.SKMatrix matrix)
    {
        if (clip is null)
            return null;
        var shared = matrix.PreConcat(clip.Transform ?? Shim.SKMatrix.Identity);
        if (clip.IsEmpty)
            return Area(clip.Clip, shared);
        List<Region> parts = [];
        foreach (var part in clip.Clips!.Where(part => part.Path is not null))
        {
            var own = shared.PreConcat(part.Transform ?? Shim.SKMatrix.Identity);
            parts.Add(Within(Area(part.Path!, own), Area(part.Clip, own)));
        }

        budget.AddRings(parts.SelectMany(part => part.Rings));
        return Within(Regions.Union(parts), Area(clip.Clip, shared));

        Region Within(Region area, Region? outer) =>
            outer is null ? area : new SvgMark(area).Inside(new SvgMark(outer), budget).Area;
    }

    /// <summary>A stroke as lines when the outline cap covers it, and else as an area.</summary>
    /// <param name="pixel">The size of a page pixel on the wall, in metres: the unit of a non-scaling stroke.</param>
    public SvgMark Stroke(Shim.SKPath source, Shim.SKPaint style, Shim.SKMatrix matrix, float pixel, bool asArea)
    {
        using var path = Converter.ToSKPath(source);
        if (style.IsStrokeNonScaling)
        {
            path.Transform(Converter.ToSKMatrix(matrix.PostConcat(Shim.SKMatrix.CreateScale(1 / pixel, 1 / pixel))));
            matrix = Shim.SKMatrix.CreateScale(pixel, pixel);
        }

        var stretch = Stretch(matrix);
        var isLine = !asArea && style.StrokeWidth * stretch <= lineWidth;
        using var dashes = Dashes(path, style, matrix, isLine);
        using var paint = new SKPaint
        {
            IsStroke = true,
            StrokeWidth = isLine ? 0 : style.StrokeWidth,
            StrokeCap = Converter.ToSKStrokeCap(style.StrokeCap),
            StrokeJoin = Converter.ToSKStrokeJoin(style.StrokeJoin),
            StrokeMiter = style.StrokeMiter,
            PathEffect = dashes,
        };

        // Skia's error is at most a quarter of a unit, divided by the resolution that it is given.
        using var outline = new SKPathBuilder();
        paint.GetFillPath(path, outline, (float)(stretch / Tolerance / 4));
        using var stroked = outline.Detach();
        if (!isLine)
            return new SvgMark(Area(stroked, matrix));
        var lines = Flattened(stroked, matrix).Where(line => style.StrokeCap != Shim.SKStrokeCap.Butt || Moves(line));
        return new SvgMark(
            Region.Empty, default, [.. lines.Select(line => Moves(line) ? [.. line] : ImmutableArray.Create(line[0]))]);

        static bool Moves(List<Point> line) => line.Exists(point => point != line[0]);
    }

    private SKPathEffect? Dashes(SKPath path, Shim.SKPaint style, Shim.SKMatrix matrix, bool isLine)
    {
        if (style.PathEffect is not Shim.DashPathEffect { Intervals: { Length: > 1 } intervals }
            || !(intervals.Sum() > 0))
            return null;
        using var measure = new SKPathMeasure(path);
        do
            budget.AddDashes(measure.Length / intervals.Sum() * intervals.Length / 2);
        while (measure.NextContour());

        // The spray's round ends reach half its width into a gap from each side.
        var widestGap = intervals.Where((_, i) => i % 2 == 1).Max() * Stretch(matrix);
        if (!isLine || widestGap > lineWidth)
            return Converter.ToSKPathEffect(style.PathEffect);
        warnings.Add("Dashes that are closer together than the spray is wide are painted as a solid line.");
        return null;
    }

    private Region Area(SKPath path, Shim.SKMatrix matrix)
    {
        var rings = Flattened(path, matrix);
        budget.AddRings(rings);
        return Regions.FromRings(rings, path.FillType == SKPathFillType.EvenOdd ? FillRule.EvenOdd : FillRule.NonZero);
    }

    private List<List<Point>> Flattened(SKPath path, Shim.SKMatrix matrix)
    {
        List<List<Point>> lines = [];
        Span<SKPoint> controls = stackalloc SKPoint[4];
        var p = new Point[4];
        using var verbs = path.CreateRawIterator();
        for (SKPathVerb verb; (verb = verbs.Next(controls)) != SKPathVerb.Done;)
        {
            var count = verb switch
            {
                SKPathVerb.Close => 0,
                SKPathVerb.Move => 1,
                SKPathVerb.Line => 2,
                SKPathVerb.Cubic => 4,
                _ => 3,
            };
            for (var i = 0; i < count; i++)
                p[i] = budget.CheckRange(Map(matrix, controls[i].X, controls[i].Y));
            if (verb == SKPathVerb.Move)
                lines.Add([p[0]]);
            else if (verb is SKPathVerb.Line or SKPathVerb.Close)
                lines[^1].Add(verb == SKPathVerb.Line ? p[1] : lines[^1][0]);
            else if (verb == SKPathVerb.Cubic)
                AddCubic(lines[^1], p[0], p[1], p[2], p[3]);
            else
                AddConic(lines[^1], p[0], p[1], p[2], verb == SKPathVerb.Conic ? verbs.ConicWeight() : 1);
            budget.AddPoints(1);
        }

        return lines.FindAll(line => line.Count > 1);
    }

    private void AddCubic(List<Point> line, Point a, Point b, Point c, Point d) => AddCurve(
        line,
        6 * Math.Max((a - (2 * b) + c).Length, (b - (2 * c) + d).Length),
        (s, t) => (s * s * s * a) + (3 * s * s * t * b) + (3 * s * t * t * c) + (t * t * t * d));

    private void AddConic(List<Point> line, Point a, Point b, Point c, double weight) => AddCurve(
        line,
        2 * (a - (2 * b) + c).Length,
        (s, t) => ((s * s * a) + (2 * weight * s * t * b) + (t * t * c)) / ((s * s) + (2 * weight * s * t) + (t * t)));

    // A chord over a step h of the parameter strays from the curve by at most h²/8 times the second derivative.
    private void AddCurve(List<Point> line, double secondDerivative, Func<double, double, Point> at)
    {
        var pieces = Math.Clamp(Math.Ceiling(Math.Sqrt(secondDerivative / (8 * Tolerance))), 1, MaxPiecesPerCurve);
        budget.AddPoints(pieces - 1);
        for (var i = 1; i <= pieces; i++)
            line.Add(at(1 - (i / pieces), i / pieces));
    }
}
