using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Paths;

/// <summary>The paper's order: each shape is filled, then outlined, before the one above it is begun.</summary>
internal static class StrictLayering
{
    public static StrokeLayout Of(Drawing drawing, MotionLimits limits)
    {
        // A face's fill is computed in one go, so a face that alone would outlast the job's limit is refused first.
        foreach (var shape in drawing.Shapes)
            limits.CheckDuration(shape.Face.Area() / limits.AreaInASecond(Cap.Fill));
        return new StrokeLayout(Strokes(drawing, limits.Settings), []);
    }

    private static IEnumerable<Stroke> Strokes(Drawing drawing, RobotSettings settings)
    {
        var brush = Brush.Of(settings, Cap.Fill);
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
