using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Paths;

/// <summary>The tuned recipe's order: only what shows is painted, in as few one-can coats as layers allow.</summary>
public sealed class GroupedLayering(Box bounds, MotionLimits limits, CancellationToken cancellation)
{
    private readonly double outlineWidth = limits.Settings.Robot.Spray.OutlineWidth;

    public static StrokeLayout Of(Drawing drawing, MotionLimits limits, CancellationToken cancellation) =>
        new GroupedLayering(drawing.Bounds ?? throw Placing.NothingToPaint(), limits, cancellation)
            .Of(drawing, ignoreTouching: false);

    /// <summary>
    /// The same, but faces that only touch, without overlapping, may be painted in any order. In layer order, a row
    /// of stripes would be one chain of coats, which no two robots could work on at once.
    /// </summary>
    public static StrokeLayout IgnoringTouches(Drawing drawing, MotionLimits limits, CancellationToken cancellation) =>
        new GroupedLayering(drawing.Bounds ?? throw Placing.NothingToPaint(), limits, cancellation)
            .Of(drawing, ignoreTouching: true);

    private bool OnlyTouch(VisiblePart lower, VisiblePart upper)
    {
        cancellation.ThrowIfCancellationRequested();
        return lower.Outlines.IsEmpty && upper.Outlines.IsEmpty && !lower.Can.Equals(upper.Can)
            && lower.Drawn.Intersection(upper.Drawn).Offset(-Visibility.Sliver / 2).IsEmpty;
    }

    private StrokeLayout Of(Drawing drawing, bool ignoreTouching)
    {
        // Finding what is hidden takes time for each metre of line, so a drawing that is far too long is refused first.
        var outlines = drawing.Shapes.SelectMany(shape => shape.Outlines).Sum(outline => outline.Length);
        limits.CheckDuration(Math.Max(outlines, drawing.Shapes.Max(shape => shape.Face.Perimeter))
            / limits.Timing.OutlineSpeed);
        var parts = CapChoice.ForEachColour(VisibleParts(drawing), limits);
        limits.CheckDuration(parts.Sum(part => part.Face.Area() / limits.AreaInASecond(part.Can.Cap)));
        CheckCans(parts.DistinctBy(part => part.Can).Count());
        var overlaps = Overlaps.Of(parts, bounds, outlineWidth / 2);
        overlaps.RemoveWhere(pair => ignoreTouching && OnlyTouch(parts[pair.Lower], parts[pair.Upper]));
        var coats = CanOrder.Coats(parts.ConvertAll(part => part.Can), overlaps).ConvertAll(coat => new VisiblePart(
            parts[coat[0]].Can,
            Regions.Union(coat.Select(part => parts[part].Face)).Closed(Visibility.Sliver),
            [.. coat.SelectMany(part => parts[part].Outlines)]));
        return LayoutOf(coats.ConvertAll(coat => CapChoice.ForCoat(coat, limits)));
    }

    private List<VisiblePart> VisibleParts(Drawing drawing)
    {
        List<VisiblePart> parts = [];
        foreach (var (shape, shown) in drawing.Shapes.Reverse().Zip(Visibility.FromTheTop(drawing, outlineWidth)))
        {
            cancellation.ThrowIfCancellationRequested();
            var (face, faceColour, outlines, outlineColour) = shown;
            var faceCan = new Can { Rgb = faceColour.Rgb, Cap = Cap.Fill };
            var outlineCan = new Can { Rgb = outlineColour.Rgb, Cap = Cap.Outline };
            if (!outlines.IsEmpty)
                parts.Add(new VisiblePart(outlineCan, Region.Empty, outlines));
            if (face.IsEmpty)
                continue;

            // A face that is thinner than its outline needs no fill.
            if (shape.Outlines.IsEmpty || !shape.Face.Simplified(Visibility.Sliver).Offset(-outlineWidth / 2).IsEmpty)
                parts.Add(new VisiblePart(faceCan, face, []) { Drawn = shape.Face });
        }

        parts.Reverse();
        return parts;
    }

    private void CheckCans(int count)
    {
        if ((count - 1) * Math.Max(limits.Timing.CanChange, 2 * limits.Timing.Rest) > limits.Timing.LongestJob)
        {
            throw new InputException($"The artwork needs {count} cans, and changing them would take longer than the "
                + $"limit of {limits.Timing.LongestJob / 3600:0.###} h. Use --max-colours or --cans.");
        }
    }

    // Each coat's face, cut back beside thin lines of earlier coats, which would otherwise vanish under its spill.
    private IEnumerable<Region> ClearOfThinLines(List<VisiblePart> coats)
    {
        var thinLines = new RegionUnion(bounds.Grown(outlineWidth));
        foreach (var (can, face, _) in coats)
        {
            cancellation.ThrowIfCancellationRequested();
            var brush = Brush.Of(limits.Settings, can.Cap);
            var rough = face.Simplified(Visibility.Sliver / 4);

            // Regrowing by 1.5 radii restores square corners, whose points lie 1.41 radii out, so they are not thin.
            var broad = rough.Offset(-outlineWidth / 2).Offset(0.75 * outlineWidth);
            yield return thinLines.Near(face) is { IsEmpty: false } near
                ? face.Difference(near.Offset(brush.Radius - brush.Inset).Intersection(broad))
                : face;
            thinLines.Add(rough.Difference(broad));
        }
    }

    // Works from the last coat to the first, since a fill needs to know what will be painted over it.
    private StrokeLayout LayoutOf(List<VisiblePart> coats)
    {
        var laterFaces = new RegionUnion(bounds.Grown(outlineWidth));
        var laterOutlines = new SegmentIndex(outlineWidth);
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
                outlines.Select(StrokeTour.Candidates),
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
