using GtgActors.Files;
using GtgActors.Murals.Walls;

namespace GtgActors.Configuration;

/// <summary>A fleet, and apart from it the `simulation` block of each robot, which only the simulator may read.</summary>
/// <param name="Rigs">In the order of the wall's frames.</param>
internal sealed record FleetSettings(Fleet Fleet, ImmutableArray<RigSpec> Rigs)
{
    /// <summary>Like robots side by side.</summary>
    /// <exception cref="InputException">There are too few or too many, or such robots cannot share a wall.</exception>
    public static FleetSettings Row(int count, Settings settings) =>
        new(FleetRow.Of(count, settings), [.. Enumerable.Repeat(settings.Simulation, count)]);
}
