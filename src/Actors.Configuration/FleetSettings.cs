using GtgActors.Files;
using GtgActors.Murals.Walls;

namespace GtgActors.Configuration;

/// <summary>The rig of a fleet's robot, counted from 0, before any `simulation` block of that robot's own.</summary>
public delegate RigSpec RigOfRobot(int index, RobotSpec robot);

/// <summary>A fleet, with each robot's `simulation` block kept apart so that only the simulator reads it.</summary>
/// <param name="Rigs">The `simulation` blocks, in the order of the wall's frames.</param>
public sealed record FleetSettings(Fleet Fleet, ImmutableArray<RigSpec> Rigs)
{
    /// <summary>A row of identical robots, side by side.</summary>
    /// <param name="rigOf">Null gives each robot the rig of the settings.</param>
    /// <exception cref="InputException">The count is out of range, or such robots cannot share a wall.</exception>
    public static FleetSettings Row(int count, Settings settings, RigOfRobot? rigOf = null) => new(
        FleetRow.Of(count, settings),
        [.. Enumerable.Range(0, count).Select(index => rigOf?.Invoke(index, settings.Robot) ?? settings.Simulation)]);
}
