using GtgActors.Files;
using GtgActors.Murals.Walls;

namespace GtgActors.Configuration;

/// <summary>A fleet, with each robot's `simulation` block kept apart so that only the simulator reads it.</summary>
/// <param name="Rigs">The `simulation` blocks, in the order of the wall's frames.</param>
public sealed record FleetSettings(Fleet Fleet, ImmutableArray<RigSpec> Rigs)
{
    /// <summary>A row of identical robots, side by side.</summary>
    /// <exception cref="InputException">The count is out of range, or such robots cannot share a wall.</exception>
    public static FleetSettings Row(int count, Settings settings) =>
        new(FleetRow.Of(count, settings), [.. Enumerable.Repeat(settings.Simulation, count)]);
}
