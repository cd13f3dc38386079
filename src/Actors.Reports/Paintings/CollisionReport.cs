using System.Text.Json.Nodes;
using GtgActors.Reports.Formats;
using GtgActors.Simulation.Collisions;
using GtgActors.Testing;

namespace GtgActors.Reports.Paintings;

/// <summary>How close a simulated fleet's robots truly came.</summary>
public static class CollisionReport
{
    /// <summary>The content of collisions.json, which is also part of a mural's report.json.</summary>
    public static JsonObject Of(SimulatedWorld world) => new()
    {
        ["collisions"] = world.Collisions.Collisions.Count,
        ["collision_details"] = world.Collisions.Collisions.Select(each => Describe(each, world)).ToJson(),
        ["clearance_m"] = world.Fleet!.Wall.Clearance,
        ["closest_m"] = world.Collisions.Closest.Rounded(4),
    };

    public static string Describe(Collision collision, SimulatedWorld world) =>
        $"At {collision.TimeMs / 1000.0:0.00} s, the carriage of {world.Fleet!.Wall.Frames[collision.Robot].Name} at "
        + $"({collision.X:0.00}, {collision.Y:0.00}) m came within {collision.Closest * 1000:0} mm of "
        + $"{world.Fleet.Wall.Frames[collision.Other].Name}.";
}
