using System.Text.Json.Nodes;
using GtgActors.Simulation.Collisions;
using GtgActors.Testing;

namespace GtgActors.Reports.Paintings;

/// <summary>How close a simulated fleet's robots truly came.</summary>
internal static class CollisionReport
{
    /// <summary>The figures of report.json.</summary>
    public static JsonObject Of(SimulatedWorld world) => new()
    {
        ["collisions"] = world.Collisions.Collisions.Count,
        ["collision_details"] = new JsonArray([.. world.Collisions.Collisions.Select(each => Describe(each, world))]),
        ["clearance_m"] = world.Fleet!.Wall.Clearance,
        ["closest_m"] = world.Collisions.Closest is { } closest ? Math.Round(closest, 4) : null,
    };

    public static string Describe(Collision collision, SimulatedWorld world) =>
        $"At {collision.TimeMs / 1000.0:0.00} s, the carriage of {world.Fleet!.Wall.Frames[collision.Robot].Name} at "
        + $"({collision.X:0.00}, {collision.Y:0.00}) m came within {collision.Closest * 1000:0} mm of "
        + $"{world.Fleet.Wall.Frames[collision.Other].Name}.";
}
