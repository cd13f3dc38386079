namespace GtgActors.Simulation;

internal static class RandomExtensions
{
    /// <summary>Draws nothing at a probability of zero, so a fault's dice do not depend on when it starts.</summary>
    public static bool Chance(this Random random, double probability) =>
        probability > 0 && random.NextDouble() < probability;

    /// <summary>A stream for one part alone, so that its faults leave the luck of the others unchanged.</summary>
    public static Random Fork(this Random random) => new(random.Next());
}
