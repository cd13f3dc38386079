namespace GtgActors.Planning.Geometry;

/// <summary>An upright rectangle.</summary>
internal readonly record struct Box(double XMin, double YMin, double XMax, double YMax)
{
    public double Width => XMax - XMin;

    public double Height => YMax - YMin;

    public Point Centre => new((XMin + XMax) / 2, (YMin + YMax) / 2);

    /// <summary>The smallest box around the points; null when there are none.</summary>
    public static Box? Around(IEnumerable<Point> points)
    {
        Box? box = null;
        foreach (var (x, y) in points)
        {
            box = box is { } b
                ? new Box(Math.Min(b.XMin, x), Math.Min(b.YMin, y), Math.Max(b.XMax, x), Math.Max(b.YMax, y))
                : new Box(x, y, x, y);
        }

        return box;
    }

    public bool Contains(Point point) => point.X >= XMin && point.X <= XMax && point.Y >= YMin && point.Y <= YMax;

    /// <summary>The box with every side moved out by <paramref name="margin"/>, or in when that is negative.</summary>
    public Box Grown(double margin) => new(XMin - margin, YMin - margin, XMax + margin, YMax + margin);
}
