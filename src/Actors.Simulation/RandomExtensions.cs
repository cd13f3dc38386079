namespace GtgActors.Simulation;

internal static class RandomExtensions
{
    /// <summary>Draws no number at probability zero, so a fault's draws do not depend on when it starts.</summary>
    public static bool Chance(this Random random, double probability) =>
        probability > 0 && random.NextDouble() < probability;

    /// <summary>A separate generator for one part, so that its faults do not change the other parts' draws.</summary>
    public static Random Fork(this Random random) => new(random.Next());
}
