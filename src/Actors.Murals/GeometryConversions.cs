namespace GtgActors.Murals;

/// <summary>Converts between the planner's geometry types and Protobuf messages.</summary>
public static class GeometryConversions
{
    public static Point ToPoint(this Vec2 place) => new(place.X, place.Y);

    public static Vec2 ToVec2(this Point place) => new() { X = place.X, Y = place.Y };

    public static Box ToBox(this Rectangle box) => new(box.Min.X, box.Min.Y, box.Max.X, box.Max.Y);

    public static Rectangle ToRectangle(this Box box) =>
        new() { Min = new() { X = box.XMin, Y = box.YMin }, Max = new() { X = box.XMax, Y = box.YMax } };

    /// <summary>Where the task's first stroke begins.</summary>
    public static Point Start(this MuralTask task) => new(task.Strokes[0].Points[0], task.Strokes[0].Points[1]);

    public static Point End(this MuralTask task) => new(task.Strokes[^1].Points[^2], task.Strokes[^1].Points[^1]);

    /// <summary>The box around the frame's pulleys.</summary>
    public static Box Span(this Frame frame) => Box.Around(frame.Pulleys.Select(ToPoint))!.Value;

    public static bool Has(this Frame frame, Can can) => frame.Cans.Count == 0 || frame.Cans.Contains(can.Rgb);
}
