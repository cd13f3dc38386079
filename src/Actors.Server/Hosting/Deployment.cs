using GtgActors.Devices.Link;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Calibration.Auto;
using GtgActors.Server.Calibrations;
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

    /// <summary>Where a robot that is in no fleet keeps its calibration. Such a robot must have one.</summary>
    public CalibrationStore? Calibrations { get; init; }

    /// <summary>The two lengths of its frame, if that robot is the built-in simulator.</summary>
    public TapedLengths? TapedLengths { get; init; }
}
