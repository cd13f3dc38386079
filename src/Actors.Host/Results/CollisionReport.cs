using System.Text.Json.Nodes;
using GtgActors.Host.Simulated;
using GtgActors.Simulation.Collisions;

namespace GtgActors.Host.Results;

/// <summary>How close a simulated fleet's robots truly came.</summary>
internal static class CollisionReport
{
    /// <summary>The figures of report.json.</summary>
    public static JsonObject Of(SimulatedFleet fleet) => new()
    {
        ["collisions"] = fleet.Collisions.Collisions.Count,
        ["collision_details"] = new JsonArray([.. fleet.Collisions.Collisions.Select(each => Describe(each, fleet))]),
        ["clearance_m"] = fleet.Fleet.Wall.Clearance,
        ["closest_m"] = fleet.Collisions.Closest is { } closest ? Math.Round(closest, 4) : null,
    };

    public static string Describe(Collision collision, SimulatedFleet fleet) =>
        $"At {collision.TimeMs / 1000.0:0.00} s, the carriage of {fleet.Fleet.Wall.Frames[collision.Robot].Name} at "
        + $"({collision.X:0.00}, {collision.Y:0.00}) m came within {collision.Closest * 1000:0} mm of "
        + $"{fleet.Fleet.Wall.Frames[collision.Other].Name}.";
}
