namespace GtgActors.Planning.Artwork.Libraries;

/// <summary>Brings captured shapes, each drawn at its own size and place, to a common height and baseline.</summary>
internal static class CapturedLibrary
{
    // In letter heights. A smaller gap in an outline is hidden by the width of the painted line.
    private const double MinVisibleGap = 0.012;

    public static ShapeLibrary Of(string name, ImmutableArray<ShapeCapture> captures)
    {
        var capitals = captures.Where(IsCapital).ToList();
        List<Box> boxes = [.. (capitals.Count > 0 ? capitals : [.. captures]).Select(capture => capture.Bounds)];

        // A library of only horizontal lines still needs a height for its spacing, so a tenth of the width counts.
        var height = Median(boxes.Select(box => Math.Max(box.Height, box.Width / 10)));
        var baseline = Median(boxes.Select(box => box.YMin));
        return new ShapeLibrary(name, height, captures.Select(capture =>
            (capture.Name, (Func<Glyph>)(() => Build(capture, height, baseline)))));
    }

    private static Glyph Build(ShapeCapture capture, double height, double baseline)
    {
        var box = capture.Bounds;
        var scale = IsCapital(capture) ? height / box.Height : 1;

        // A comma or a 'g' keeps its height relative to the baseline, unless it was clearly drawn somewhere else.
        var keepsPlace = !IsCapital(capture)
            && box.YMin > baseline - (height / 2)
            && box.YMax < baseline + (1.3 * height);
        var origin = new Point(box.XMin, keepsPlace ? baseline : box.YMin);
        ImmutableArray<Trace> outlines =
        [
            .. capture.Outlines
                .Select(trace => trace.Map(point => (point - origin) * scale))
                .Select(trace => EnclosedFace.CloseGap(trace, MinVisibleGap * height)),
        ];
        return new Glyph(EnclosedFace.Face(outlines), outlines, capture.Warnings);
    }

    private static bool IsCapital(ShapeCapture capture) =>
        capture.Name is [var character]
        && (char.IsAsciiLetterUpper(character) || char.IsAsciiDigit(character))
        && capture.Bounds.Height > capture.Bounds.Width / 10;

    private static double Median(IEnumerable<double> values)
    {
        List<double> sorted = [.. values.Order()];
        return sorted[sorted.Count / 2];
    }
}
