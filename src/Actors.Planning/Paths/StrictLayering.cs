using GtgActors.Planning.Artwork;
using GtgActors.Protos;

namespace GtgActors.Planning.Paths;

/// <summary>The paper's order: each shape is filled, then outlined, before the one above it is begun.</summary>
internal static class StrictLayering
{
    public static IEnumerable<Stroke> Strokes(Drawing drawing, Settings settings)
    {
        var brush = Brush.Of(settings);
        foreach (var shape in drawing.Shapes)
        {
            var faceCan = new Can { Rgb = shape.FaceColour.Rgb, Cap = Cap.Fill };
            var outlinedDepth = shape.Outlines.IsEmpty ? 0 : settings.Robot.Spray.OutlineWidth / 2;
            foreach (var line in Fill.Lines(shape.Face, brush, outlinedDepth))
                yield return new Stroke(faceCan, Trace.Untimed(line), StrokeKind.Zigzag);

            var outlineCan = new Can { Rgb = shape.OutlineColour.Rgb, Cap = Cap.Outline };
            foreach (var outline in shape.Outlines.Where(outline => !outline.Points.IsEmpty))
                yield return new Stroke(outlineCan, outline, StrokeKind.Curve);
        }
    }
}
