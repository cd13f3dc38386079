namespace GtgActors.Murals.Walls;

/// <summary>The robots on one wall.</summary>
/// <param name="Robots">Each robot's complete settings, in the order of the wall's frames.</param>
public sealed record Fleet(WallLayout Wall, ImmutableArray<RobotSettings> Robots)
{
    public const int MaxRobots = 1000;
}
