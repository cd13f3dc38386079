using GtgActors.Planning.Artwork;
using GtgActors.Planning.Files;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Timing;
using GtgActors.Protos;

namespace GtgActors.Planning.Paths;

/// <summary>The tuned order: only what can be seen is painted, in as few coats of one can as the layers allow.</summary>
internal sealed class GroupedLayering(Box bounds, Limits limits, CancellationToken cancellation)
{
    private readonly double outlineWidth = limits.Settings.Robot.Spray.OutlineWidth;

    public static Layout Of(Drawing drawing, Limits limits, CancellationToken cancellation) =>
        new GroupedLayering(drawing.Bounds ?? throw Placing.NothingToPaint(), limits, cancellation).Of(drawing);

    private Layout Of(Drawing drawing)
    {
        var marks = Caps.Chosen(Marks(drawing), limits);
        limits.CheckDuration(marks.Sum(mark => mark.Face.Area() / limits.AreaInASecond(mark.Can.Cap)));
        CheckCans(marks.DistinctBy(mark => mark.Can).Count());
        var overlaps = Overlaps.Of(marks, bounds, outlineWidth / 2);
        var coats = CanOrder.Coats(marks.ConvertAll(mark => mark.Can), overlaps).ConvertAll(coat => new Mark(
            marks[coat[0]].Can,
            Regions.Union(coat.Select(mark => marks[mark].Face)),
            [.. coat.SelectMany(mark => marks[mark].Outlines)]));
        return new Layout(Strokes(coats), [.. TinyDetails(coats)]);
    }

    private List<Mark> Marks(Drawing drawing)
    {
        List<Mark> marks = [];
        var outlineSeconds = 0.0;
        foreach (var (shape, shown) in drawing.Shapes.Reverse().Zip(Visibility.FromTheTop(drawing, outlineWidth)))
        {
            cancellation.ThrowIfCancellationRequested();
            var (face, faceColour, outlines, outlineColour) = shown;
            outlineSeconds += outlines.Sum(outline => outline.Length) / limits.Timing.OutlineSpeed;
            limits.CheckDuration(outlineSeconds);
            if (!outlines.IsEmpty)
                marks.Add(new Mark(new Can { Rgb = outlineColour.Rgb, Cap = Cap.Outline }, Region.Empty, outlines));
            if (face.IsEmpty)
                continue;

            // A face that is thinner than its outline is left to it.
            if (shape.Outlines.IsEmpty || !shape.Face.Simplified(Visibility.Sliver).Offset(-outlineWidth / 2).IsEmpty)
                marks.Add(new Mark(new Can { Rgb = faceColour.Rgb, Cap = Cap.Fill }, face, []));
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

    // From the last coat to the first, since a fill needs to know what will be painted over it.
    private List<Stroke> Strokes(List<Mark> coats)
    {
        var (laterFaces, laterOutlines) = (new Cover(bounds.Grown(outlineWidth)), new SegmentIndex(outlineWidth));
        Stack<IEnumerable<Stroke>> strokes = [];
        foreach (var (can, face, outlines) in Enumerable.Reverse(coats))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var outline in outlines)
                laterOutlines.Add(Polyline.Thinned(outline.Points, Visibility.Sliver));
            var fill = new JoinedFill(Brush.Of(limits.Settings, can.Cap), laterFaces, laterOutlines, outlineWidth / 2);
            var fills = fill.Lines(face, limits.Parking);
            var curves = Tour.Through(
                outlines.Select(Tour.Ways),
                fills is [.., var last] ? last.Points[^1] : limits.Parking,
                (from, to) => from.DistanceTo(to) < outlineWidth / 4);
            strokes.Push(fills.Select(line => new Stroke(can, line, StrokeKind.Zigzag))
                .Concat(curves.Select(line => new Stroke(can, line, StrokeKind.Curve))));
            laterFaces.Add(face);
        }

        return [.. strokes.SelectMany(coat => coat)];
    }

    private IEnumerable<string> TinyDetails(List<Mark> coats)
    {
        var tiny = coats.SelectMany(coat => coat.Face.Rings.Select(ring => Box.Around(ring)!.Value).Where(box =>
            Math.Max(box.Width, box.Height) is var size
            && size > 2 * Visibility.Sliver && size < limits.Settings.Robot.LineWidth(coat.Can.Cap) / 2)).ToList();
        if (tiny.Count > 0)
        {
            yield return $"Details under half the spray's width: {tiny.Count}, the first at {tiny[0].Centre} m. Such "
                + "a spot comes out larger than drawn, and such a hole may close. Paint it larger with --size.";
        }
    }
}
