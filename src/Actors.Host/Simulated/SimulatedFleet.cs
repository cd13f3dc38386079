using GtgActors.Configuration;
using GtgActors.Murals;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Geometry;
using GtgActors.Simulation.Collisions;
using GtgActors.Simulation.Painting;
using GtgActors.Simulation.Robots;

namespace GtgActors.Host.Simulated;

/// <summary>
/// A fleet's simulated robots, each homed at its home, on one wall. Tick every robot, then <see cref="Collisions"/>.
/// </summary>
internal sealed class SimulatedFleet : IDisposable
{
    /// <param name="wall">Null for the wall behind all the frames.</param>
    /// <param name="clearance">What counts as a collision, if not what the fleet is told to keep.</param>
    public SimulatedFleet(FleetSettings settings, int seed, Wall? wall = null, double? clearance = null)
    {
        var fleet = settings.Fleet;
        var spans = fleet.Wall.Frames.Select(GeometryConversions.Span).ToList();
        var all = Box.Around(spans.SelectMany(span => span.Corners))!.Value;
        (Fleet, Wall) = (fleet, wall ?? new Wall(all.XMin, all.YMin, all.XMax, all.YMax));
        Robots = [.. fleet.Wall.Frames.Select((frame, i) => Homed(frame, fleet.Robots[i].Robot, settings.Rigs[i], seed + (1000 * i)))];
        Collisions = new CollisionWatch(
            Robots, clearance ?? fleet.Wall.Clearance, (one, other) => spans[one].Grown(1).Meets(spans[other]));
    }

    public Fleet Fleet { get; }

    public Wall Wall { get; }

    /// <summary>In the order of their frames.</summary>
    public ImmutableArray<SimulatedRobot> Robots { get; }

    public CollisionWatch Collisions { get; }

    public void Dispose()
    {
        foreach (var robot in Robots)
            robot.Dispose();
    }

    private SimulatedRobot Homed(Frame frame, RobotSpec robot, RigSpec rig, int seed) => SimulatedRobot.Homed(
        robot, rig, (frame.Home.ToPoint() - frame.Origin.ToPoint()).ToVec2(), seed, Wall,
        frame.Origin);
}
