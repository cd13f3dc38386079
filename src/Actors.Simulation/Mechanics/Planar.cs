namespace GtgActors.Simulation.Mechanics;

/// <summary>A vector in the wall's plane.</summary>
internal readonly record struct Planar(double X, double Y)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>A quarter turn anticlockwise.</summary>
    public Planar Perpendicular => new(-Y, X);

    public static Planar operator +(Planar a, Planar b) => new(a.X + b.X, a.Y + b.Y);

    public static Planar operator -(Planar a, Planar b) => new(a.X - b.X, a.Y - b.Y);

    public static Planar operator *(Planar a, double scale) => new(a.X * scale, a.Y * scale);

    public static Planar Of(Vec2 point) => new(point.X, point.Y);

    public double Dot(Planar other) => (X * other.X) + (Y * other.Y);

    public double Cross(Planar other) => (X * other.Y) - (Y * other.X);
}
