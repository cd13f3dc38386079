using GtgActors.Host.Results;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Painting;
using GtgActors.Simulation.Robots;

namespace GtgActors.Host.Simulated;

/// <summary>One simulated robot or a fleet, running until it is disposed. Its wall may be written afterwards.</summary>
internal sealed class LiveSimulation : IDisposable
{
    private readonly PacedClock clock;
    private readonly IDisposable world;
    private readonly Wall wall;
    private readonly Action<string> write;

    /// <summary>Takes the robot over, and starts it.</summary>
    public LiveSimulation(SimulatedRobot robot, Wall wall, IEnumerable<ScheduledFault> schedule, double speed)
    {
        (world, this.wall, write) = (robot, wall, folder => WallFiles.Write(wall, folder));
        clock = new PacedClock([robot], TickOf([robot], schedule), speed);
    }

    /// <summary>Takes the fleet over, and starts it.</summary>
    public LiveSimulation(SimulatedFleet fleet, IEnumerable<ScheduledFault> schedule, double speed)
    {
        (world, wall, write) = (fleet, fleet.Wall, folder => Write(fleet, folder));
        clock = new PacedClock(fleet.Robots, TickOf(fleet.Robots, schedule) + fleet.Collisions.Tick, speed);
    }

    public ImmutableArray<PacedRobot> Robots => clock.Robots;

    public bool HasPainted => wall.Strokes.Count > 0;

    public void Write(string folder) => write(folder);

    public void Dispose()
    {
        clock.Dispose();
        world.Dispose();
    }

    private static Action TickOf(IReadOnlyList<SimulatedRobot> robots, IEnumerable<ScheduledFault> schedule)
    {
        var scripts = robots.Select(robot => new FaultScript(robot)).ToList();
        foreach (var faults in schedule.GroupBy(fault => fault.RobotIndex))
            scripts[faults.Key].Add(faults);
        return () =>
        {
            for (var i = 0; i < robots.Count; i++)
            {
                scripts[i].Tick();
                robots[i].Tick();
            }
        };
    }

    private static void Write(SimulatedFleet fleet, string folder)
    {
        WallFiles.Write(fleet.Wall, folder);
        var report = CollisionReport.Of(fleet).ToJsonString(new() { WriteIndented = true });
        File.WriteAllText(Path.Combine(folder, "collisions.json"), report + "\n");
    }
}
