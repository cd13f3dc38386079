namespace GtgActors.Planning.Paths;

/// <summary>The width of the line that a cap sprays, and the distances in a fill that follow from it.</summary>
/// <param name="Spacing">From one row of a zigzag to the next.</param>
public sealed record Brush(double Width, double Spacing)
{
    public double Radius => Width / 2;

    /// <summary>How far centre lines stay inside a face: less than the radius, as a spray's edge is faint.</summary>
    public double Inset => 0.4 * Width;

    /// <summary>How far from a centre line paint is sure to land, given that the plan rounds its corners.</summary>
    public double Reach => Radius - (2 * Tolerance);

    /// <summary>How deep into a face the bare notch between the ends of two rows may reach.</summary>
    public double Scallop => 0.2 * Width;

    /// <summary>How far a centre line may move when it is simplified.</summary>
    public double Tolerance => Width / 32;

    public static Brush Of(RobotSettings settings, Cap cap) => new(
        settings.Robot.LineWidth(cap), settings.Robot.LineWidth(cap) * (1 - settings.Planning.Paths.FillOverlap));
}
