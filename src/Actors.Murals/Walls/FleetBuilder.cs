using GtgActors.Files;
using GtgActors.Planning.Model;
using GtgActors.Planning.Paths;

namespace GtgActors.Murals.Walls;

/// <summary>Puts robots on a wall, one at a time.</summary>
public sealed class FleetBuilder(MuralSettings murals)
{
    private readonly WallLayout wall = new() { Clearance = murals.Clearance, Allowance = murals.Allowance };
    private readonly List<RobotSettings> robots = [];

    // A cache: finding a workspace is slow, and most of a fleet's robots are identical.
    private readonly Dictionary<RobotSpec, Box> canvases = [];

    /// <param name="cans">The colours that the robot has. An empty list means every colour.</param>
    /// <exception cref="InputException">The robot's workspace is empty.</exception>
    public void Add(string name, Point origin, RobotSettings settings, IEnumerable<uint> cans)
    {
        settings = settings.Clone();
        settings.Murals = murals.Clone();
        var robot = settings.Robot;
        if (!canvases.TryGetValue(robot, out var canvas))
            canvas = canvases[robot] = Workspace.Of(robot).Rectangle;
        robots.Add(settings);
        wall.Frames.Add(new Frame
        {
            Name = name,
            Origin = origin.ToVec2(),
            Pulleys = { Enumerable.Range(0, Knots.Winches).Select(cable => OnWall(robot.CalibratedPulley(cable))) },
            Mounts = { robot.Mounts.Select(mount => mount.Clone()) },
            Canvas = canvas.Moved(origin).ToRectangle(),
            Home = OnWall(canvas.Clamp(robot.Home.ToPoint())),
            CanStop = OnWall(new MotionLimits(settings, canvas).Parking),
            Cans = { cans },
        });

        Vec2 OnWall(Point own) => (origin + own).ToVec2();
    }

    /// <exception cref="InputException">The robots cannot work together.</exception>
    public Fleet Build()
    {
        var fleet = new Fleet(wall, [.. robots]);
        return WallRules.FirstProblem(fleet) is { } problem ? throw new InputException(problem) : fleet;
    }
}
