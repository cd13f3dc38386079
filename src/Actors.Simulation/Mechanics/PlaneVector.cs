namespace GtgActors.Simulation.Mechanics;

/// <summary>A vector in the wall's plane.</summary>
public readonly record struct PlaneVector(double X, double Y)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>This vector, turned a quarter turn anticlockwise.</summary>
    public PlaneVector Perpendicular => new(-Y, X);

    public static PlaneVector operator +(PlaneVector a, PlaneVector b) => new(a.X + b.X, a.Y + b.Y);

    public static PlaneVector operator -(PlaneVector a, PlaneVector b) => new(a.X - b.X, a.Y - b.Y);

    public static PlaneVector operator *(PlaneVector a, double scale) => new(a.X * scale, a.Y * scale);

    public static PlaneVector Of(Vec2 point) => new(point.X, point.Y);

    public double Dot(PlaneVector other) => (X * other.X) + (Y * other.Y);

    public double Cross(PlaneVector other) => (X * other.Y) - (Y * other.X);
}
