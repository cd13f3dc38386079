using GtgActors.Planning.Artwork;
using GtgActors.Planning.Paths;

namespace GtgActors.Murals.Dividing;

/// <summary>Converts between the planner's strokes and those stored in a task.</summary>
public static class TaskStrokes
{
    public static IEnumerable<Stroke> ToStrokes(this MuralTask task) => task.Strokes.Select(stroke => new Stroke(
        task.Can,
        new Trace([.. stroke.Points.Chunk(2).Select(pair => new Point(pair[0], pair[1]))], [.. stroke.Times]),
        stroke.Zigzag ? StrokeKind.Zigzag : StrokeKind.Curve));

    public static TaskStroke ToMessage(this Stroke stroke) => new()
    {
        Points = { stroke.Trace.Points.SelectMany(point => (double[])[point.X, point.Y]) },
        Zigzag = stroke.Kind == StrokeKind.Zigzag,
        Times = { stroke.Trace.Times },
    };
}
