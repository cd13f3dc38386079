using GtgActors.Files;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Paths;

/// <summary>The tuned order: only what shows is painted, in as few coats of one can as the layers allow.</summary>
internal sealed class GroupedLayering(Box bounds, MotionLimits limits, CancellationToken cancellation)
{
    private readonly double outlineWidth = limits.Settings.Robot.Spray.OutlineWidth;

    public static StrokeLayout Of(Drawing drawing, MotionLimits limits, CancellationToken cancellation) =>
        new GroupedLayering(drawing.Bounds ?? throw Placing.NothingToPaint(), limits, cancellation).Of(drawing, false);

    /// <summary>
    /// The same, but faces that only touch as drawn come in any order. In their own order, a row of stripes would be
    /// one chain of coats, which no two robots could work on at once.
    /// </summary>
    public static StrokeLayout Loosely(Drawing drawing, MotionLimits limits, CancellationToken cancellation) =>
        new GroupedLayering(drawing.Bounds ?? throw Placing.NothingToPaint(), limits, cancellation).Of(drawing, true);

    private bool OnlyTouch(VisiblePart lower, VisiblePart upper)
    {
        cancellation.ThrowIfCancellationRequested();
        return lower.Outlines.IsEmpty && upper.Outlines.IsEmpty && !lower.Can.Equals(upper.Can)
            && lower.Drawn.Intersection(upper.Drawn).Offset(-Visibility.Sliver / 2).IsEmpty;
    }

    private StrokeLayout Of(Drawing drawing, bool isLoose)
    {
        // Finding what is hidden takes time for each metre of line, so far too many are refused before that.
        var outlines = drawing.Shapes.SelectMany(shape => shape.Outlines).Sum(outline => outline.Length);
        limits.CheckDuration(Math.Max(outlines, drawing.Shapes.Max(shape => shape.Face.Perimeter))
            / limits.Timing.OutlineSpeed);
        var marks = CapChoice.Chosen(Marks(drawing), limits);
        limits.CheckDuration(marks.Sum(mark => mark.Face.Area() / limits.AreaInASecond(mark.Can.Cap)));
        CheckCans(marks.DistinctBy(mark => mark.Can).Count());
        var overlaps = Overlaps.Of(marks, bounds, outlineWidth / 2);
        overlaps.RemoveWhere(pair => isLoose && OnlyTouch(marks[pair.Lower], marks[pair.Upper]));
        var coats = CanOrder.Coats(marks.ConvertAll(mark => mark.Can), overlaps).ConvertAll(coat => new VisiblePart(
            marks[coat[0]].Can,
            Regions.Union(coat.Select(mark => marks[mark].Face)).Closed(Visibility.Sliver),
            [.. coat.SelectMany(mark => marks[mark].Outlines)]));
        return LayoutOf(coats.ConvertAll(coat => CapChoice.Refined(coat, limits)));
    }

    private List<VisiblePart> Marks(Drawing drawing)
    {
        List<VisiblePart> marks = [];
        foreach (var (shape, shown) in drawing.Shapes.Reverse().Zip(Visibility.FromTheTop(drawing, outlineWidth)))
        {
            cancellation.ThrowIfCancellationRequested();
            var (face, faceColour, outlines, outlineColour) = shown;
            if (!outlines.IsEmpty)
                marks.Add(new VisiblePart(new Can { Rgb = outlineColour.Rgb, Cap = Cap.Outline }, Region.Empty, outlines));
            if (face.IsEmpty)
                continue;

            // A face that is thinner than its outline is left to it.
            if (shape.Outlines.IsEmpty || !shape.Face.Simplified(Visibility.Sliver).Offset(-outlineWidth / 2).IsEmpty)
                marks.Add(new VisiblePart(new Can { Rgb = faceColour.Rgb, Cap = Cap.Fill }, face, []) { Drawn = shape.Face });
        }

        marks.Reverse();
        return marks;
    }

    private void CheckCans(int count)
    {
        if ((count - 1) * Math.Max(limits.Timing.CanChange, 2 * limits.Timing.Rest) > limits.Timing.LongestJob)
        {
            throw new InputException($"The artwork needs {count} cans, and changing them would take longer than the "
                + $"limit of {limits.Timing.LongestJob / 3600:0.###} h. Use --max-colours or --cans.");
        }
    }

    // A thin line that shows between later faces would vanish under their spill, so beside it they stop short.
    private IEnumerable<Region> ClearOfThinLines(List<VisiblePart> coats)
    {
        var thinLines = new RegionUnion(bounds.Grown(outlineWidth));
        foreach (var (can, face, _) in coats)
        {
            cancellation.ThrowIfCancellationRequested();
            var (brush, rough) = (Brush.Of(limits.Settings, can.Cap), face.Simplified(Visibility.Sliver / 4));

            // A square corner, whose point is 1.41 radii from the core, is not thin.
            var broad = rough.Offset(-outlineWidth / 2).Offset(0.75 * outlineWidth);
            yield return thinLines.Near(face) is { IsEmpty: false } near
                ? face.Difference(near.Offset(brush.Radius - brush.Inset).Intersection(broad))
                : face;
            thinLines.Add(rough.Difference(broad));
        }
    }

    // From the last coat to the first, since a fill needs to know what will be painted over it.
    private StrokeLayout LayoutOf(List<VisiblePart> coats)
    {
        var (laterFaces, laterOutlines) = (new RegionUnion(bounds.Grown(outlineWidth)), new SegmentIndex(outlineWidth));
        Stack<IEnumerable<Stroke>> strokes = [];
        List<Point> tinyDetails = [];
        foreach (var ((can, face, outlines), filled) in coats.Zip(ClearOfThinLines(coats)).Reverse())
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var outline in outlines)
                laterOutlines.Add(Polyline.Thinned(outline.Points, Visibility.Sliver));
            var fill = new JoinedFill(Brush.Of(limits.Settings, can.Cap), laterFaces, laterOutlines, outlineWidth / 2);
            var fills = fill.Lines(filled, limits.Parking);
            var curves = StrokeTour.Through(
                outlines.Select(StrokeTour.Ways),
                fills is [.., var last] ? last.Points[^1] : limits.Parking,
                (from, to) => from.DistanceTo(to) < outlineWidth / 4);
            strokes.Push(fills.Select(line => new Stroke(can, line, StrokeKind.Zigzag))
                .Concat(curves.Select(line => new Stroke(can, line, StrokeKind.Curve))));
            tinyDetails.AddRange(fill.TinyDetails(face));
            laterFaces.Add(face);
        }

        return new StrokeLayout([.. strokes.SelectMany(coat => coat)], [.. Warnings(tinyDetails)]);
    }

    private static IEnumerable<string> Warnings(List<Point> tinyDetails) => tinyDetails.Take(1).Select(place =>
        $"Details under half the spray's width: {tinyDetails.Count}, one of them at {place} m. Such a spot comes out "
        + "larger than drawn, and such a hole may close. A larger --size keeps more of them.");
}
