using GtgActors.Simulation.Faults;

namespace GtgActors.Testing.Paced;

/// <summary>A simulated world that runs by the wall clock until it is disposed. Its wall may be read then.</summary>
internal sealed class LiveSimulation : IDisposable
{
    private readonly List<FaultScript> scripts;
    private readonly PacedClock clock;

    /// <summary>Takes the world over, and starts it.</summary>
    /// <param name="faults">Of the hardware. The times of each robot's faults count from its own first knot.</param>
    public LiveSimulation(SimulatedWorld world, IEnumerable<ScheduledFault> faults, double speed)
    {
        var byRobot = faults.ToLookup(fault => fault.RobotIndex);
        World = world;
        scripts = [.. world.Robots.Select((robot, i) => new FaultScript(byRobot[i], due => robot.Inject(due.Fault)))];
        clock = new PacedClock(world.Robots, Tick, speed);
    }

    public SimulatedWorld World { get; }

    /// <summary>The link to each robot.</summary>
    public ImmutableArray<PacedRobot> Robots => clock.Robots;

    public void Dispose()
    {
        clock.Dispose();
        World.Dispose();
    }

    private void Tick()
    {
        for (var i = 0; i < scripts.Count; i++)
        {
            var robot = World.Robots[i];
            if (FaultScript.IsOnPlan(robot))
                scripts[i].NoteKnot(robot.TimeMs);
            scripts[i].StrikeDue(robot.TimeMs);
            robot.Tick();
        }

        World.Collisions.Tick();
    }
}
