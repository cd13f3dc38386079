namespace GtgActors.Planning.Paths;

/// <summary>A cap's line, and the distances of a fill that follow from it.</summary>
/// <param name="Spacing">From one row of a zigzag to the next.</param>
internal sealed record Brush(double Width, double Spacing)
{
    public double Radius => Width / 2;

    /// <summary>How far centre lines stay inside a face. Under the radius, since a spray's edge is faint.</summary>
    public double Inset => 0.4 * Width;

    /// <summary>How far from a centre line paint is sure to land, given that the plan rounds its corners.</summary>
    public double Reach => Radius - (2 * Tolerance);

    /// <summary>How deep a scallop between two rows may reach into a face.</summary>
    public double Scallop => 0.2 * Width;

    /// <summary>How far a centre line may stray to save a corner.</summary>
    public double Tolerance => Width / 32;

    public static Brush Of(RobotSettings settings, Cap cap) => new(
        settings.Robot.LineWidth(cap), settings.Robot.LineWidth(cap) * (1 - settings.Planning.Paths.FillOverlap));
}
