using GtgActors.Configuration;
using GtgActors.Murals;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Geometry;
using GtgActors.Simulation;
using GtgActors.Simulation.Collisions;
using GtgActors.Simulation.Painting;
using GtgActors.Simulation.Robots;

namespace GtgActors.Testing;

/// <summary>The physical side of a simulation: one robot or a fleet, and the wall that they paint.</summary>
public sealed class SimulatedWorld : IDisposable
{
    private readonly int seed;

    /// <summary>One robot with its carriage at a place, or at its home if the rig starts there.</summary>
    /// <param name="wall">Null for the wall behind the frame.</param>
    /// <param name="isHomed">False for a robot as it is when new, with slack cables and no zeros.</param>
    public SimulatedWorld(Settings settings, Vec2 at, int seed, Wall? wall = null, bool isHomed = true)
    {
        this.seed = seed;
        Wall = wall ?? Wall.Around(settings.Robot);
        at = settings.Simulation.StartsAtHome ? settings.Robot.Home : at;
        Robots =
        [
            isHomed
                ? SimulatedRobot.Homed(settings.Robot, settings.Simulation, at, seed, Wall)
                : SimulatedRobot.Unhomed(settings.Robot, settings.Simulation, at, seed, Wall),
        ];
        Collisions = new CollisionWatch(Robots, clearance: 0, areNeighbours: (_, _) => false);
    }

    /// <summary>A fleet, with each robot homed at its home.</summary>
    /// <param name="wall">Null for the wall behind all the frames.</param>
    /// <param name="clearance">What counts as a collision, if not what the fleet is told to keep.</param>
    public SimulatedWorld(FleetSettings settings, int seed, Wall? wall = null, double? clearance = null)
    {
        var fleet = settings.Fleet;
        var spans = fleet.Wall.Frames.Select(frame => frame.Span()).ToList();
        this.seed = seed;
        Fleet = fleet;
        Wall = wall ?? WallBehind(fleet);
        Robots = [.. fleet.Wall.Frames.Select(Homed)];
        Collisions = new CollisionWatch(
            Robots, clearance ?? fleet.Wall.Clearance, (one, other) => spans[one].Grown(1).Meets(spans[other]));

        SimulatedRobot Homed(Frame frame, int robot) => SimulatedRobot.Homed(
            fleet.Robots[robot].Robot, settings.Rigs[robot], (frame.Home.ToPoint() - frame.Origin.ToPoint()).ToVec2(),
            SeedOf(robot), Wall, frame.Origin);
    }

    /// <summary>Null for one robot that has the wall to itself.</summary>
    public Fleet? Fleet { get; }

    public Wall Wall { get; }

    /// <summary>In the order of their frames.</summary>
    public ImmutableArray<SimulatedRobot> Robots { get; }

    /// <summary>Whoever ticks the robots must tick this after them.</summary>
    public CollisionWatch Collisions { get; }

    /// <summary>
    /// A lone robot's own clock. The clocks of a fleet's robots differ by the time that each took to home, so a fleet
    /// has a common clock that starts at 0.
    /// </summary>
    public long TimeMs => Fleet is null ? Robots[0].TimeMs : Collisions.TimeMs;

    public static Wall WallBehind(Fleet fleet)
    {
        var all = Box.Around(fleet.Wall.Frames.SelectMany(frame => frame.Span().Corners))!.Value;
        return new Wall(all.XMin, all.YMin, all.XMax, all.YMax);
    }

    public int SeedOf(int robot) => seed + (1000 * robot);

    /// <summary>A robot's true state now, in the wall's coordinates and on the clock of <see cref="TimeMs"/>.</summary>
    public Truth TruthOf(int robot)
    {
        var truth = Robots[robot].Now;
        return Fleet?.Wall.Frames[robot].Origin is { } origin
            ? truth with { TimeMs = TimeMs, X = truth.X + origin.X, Y = truth.Y + origin.Y }
            : truth;
    }

    public void Dispose()
    {
        foreach (var robot in Robots)
            robot.Dispose();
    }
}
