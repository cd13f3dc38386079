using GtgActors.Devices.Link;
using GtgActors.Murals.Walls;
using GtgActors.Server.Clustering;

namespace GtgActors.Server.Hosting;

/// <summary>What one service runs: one robot, a whole fleet, or one node of a fleet's cluster.</summary>
/// <param name="Links">Where each robot of this process is, by its name.</param>
/// <param name="Fleet">Null for one robot that has its wall to itself.</param>
/// <param name="Node">Null unless this process is a node of a cluster.</param>
public sealed record Deployment(
    IReadOnlyDictionary<string, IPortAddress> Links, Fleet? Fleet = null, NodeSetup? Node = null)
{
    /// <summary>The name of a robot that is in no fleet. Its journal is stored under it.</summary>
    public const string OnlyRobot = "robot";
}
