namespace GtgActors.Planning.Geometry;

/// <summary>A place on the wall, or a vector in it. Metres, y up.</summary>
public readonly record struct Point(double X, double Y)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y));

    /// <summary>The vector of length one in this direction.</summary>
    public Point Unit => this / Length;

    public static implicit operator Point((double X, double Y) pair) => new(pair.X, pair.Y);

    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator -(Point a) => new(-a.X, -a.Y);

    public static Point operator *(Point a, double scale) => new(a.X * scale, a.Y * scale);

    public static Point operator *(double scale, Point a) => a * scale;

    public static Point operator /(Point a, double divisor) => new(a.X / divisor, a.Y / divisor);

    public static Point Lerp(Point from, Point to, double share) => from + ((to - from) * share);

    public double Dot(Point other) => (X * other.X) + (Y * other.Y);

    public double Cross(Point other) => (X * other.Y) - (Y * other.X);

    public double DistanceTo(Point other) => (this - other).Length;

    /// <summary>The angle from this heading to another, anticlockwise.</summary>
    public double AngleTo(Point other) => Math.Atan2(Cross(other), Dot(other));

    public Point Rotated(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new Point((cos * X) - (sin * Y), (sin * X) + (cos * Y));
    }

    public override string ToString() => $"({X:0.###}, {Y:0.###})";
}
