namespace GtgActors.Planning.Geometry;

/// <summary>An axis-aligned rectangle.</summary>
public readonly record struct Box(double XMin, double YMin, double XMax, double YMax)
{
    public double Width => XMax - XMin;

    public double Height => YMax - YMin;

    internal double LongerSide => Math.Max(Width, Height);

    public Point Centre => new((XMin + XMax) / 2, (YMin + YMax) / 2);

    /// <summary>Anticlockwise from the bottom left.</summary>
    public ImmutableArray<Point> Corners => [(XMin, YMin), (XMax, YMin), (XMax, YMax), (XMin, YMax)];

    /// <summary>The smallest box around the points; null when there are none.</summary>
    public static Box? Around(IEnumerable<Point> points)
    {
        Box? box = null;
        foreach (var (x, y) in points)
            box = Union(box, new Box(x, y, x, y));
        return box;
    }

    public static Box? Union(Box? first, Box? second) => first is { } a && second is { } b
        ? new(Math.Min(a.XMin, b.XMin), Math.Min(a.YMin, b.YMin), Math.Max(a.XMax, b.XMax), Math.Max(a.YMax, b.YMax))
        : first ?? second;

    public bool Meets(Box other) =>
        XMin <= other.XMax && other.XMin <= XMax && YMin <= other.YMax && other.YMin <= YMax;

    public bool Contains(Point point) => point.X >= XMin && point.X <= XMax && point.Y >= YMin && point.Y <= YMax;

    public bool Contains(Box other) => Contains((other.XMin, other.YMin)) && Contains((other.XMax, other.YMax));

    /// <summary>The part of another box that lies in this one.</summary>
    public Box Clamp(Box other) => Around([Clamp((other.XMin, other.YMin)), Clamp((other.XMax, other.YMax))])!.Value;

    public Box Moved(Point by) => new(XMin + by.X, YMin + by.Y, XMax + by.X, YMax + by.Y);

    /// <summary>The point of the box that is closest to the given one.</summary>
    public Point Clamp(Point point) => new(Math.Clamp(point.X, XMin, XMax), Math.Clamp(point.Y, YMin, YMax));

    /// <summary>How far one can go from a point inside, along a unit vector, before leaving the box.</summary>
    public double DistanceToEdge(Point from, Point direction)
    {
        return Math.Min(Along(from.X, direction.X, XMin, XMax), Along(from.Y, direction.Y, YMin, YMax));

        static double Along(double start, double rate, double min, double max) =>
            rate == 0 ? double.PositiveInfinity : Math.Max(0, ((rate > 0 ? max : min) - start) / rate);
    }

    /// <summary>The box with every side moved out by <paramref name="margin"/>, or in when that is negative.</summary>
    public Box Grown(double margin) => new(XMin - margin, YMin - margin, XMax + margin, YMax + margin);
}
