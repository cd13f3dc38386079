using System.Collections.Concurrent;
using System.Diagnostics;
using GtgActors.Simulation.Faults;

namespace GtgActors.Testing.Paced;

/// <summary>
/// Runs a simulated world on a thread of its own, paced by the wall clock. Faster than real time, it holds the clock
/// for a healthy host that has fallen behind. At real time it waits for nobody.
/// </summary>
public sealed class LiveSimulation : IDisposable
{
    private const int MaxCatchUpMs = 100;

    private readonly List<FaultScript> scripts;
    private readonly BlockingCollection<(PacedRobot Robot, byte[] Bytes)> inbox;
    private readonly Thread thread;
    private volatile bool isDisposed;

    /// <summary>Takes the world over, and starts it.</summary>
    /// <param name="faults">Hardware faults. The times of each robot's faults count from its own first knot.</param>
    public LiveSimulation(SimulatedWorld world, IEnumerable<ScheduledFault> faults, double speed)
    {
        var byRobot = faults.ToLookup(fault => fault.RobotIndex);
        World = world;
        scripts = [.. world.Robots.Select((robot, i) => new FaultScript(byRobot[i], due => robot.Inject(due.Fault)))];
        inbox = new(boundedCapacity: 4096 * world.Robots.Length);
        Robots = [.. world.Robots.Select(robot => new PacedRobot(robot, (to, bytes) => inbox.TryAdd((to, bytes))))];
        thread = new Thread(() => Run(speed)) { Name = "simulator", IsBackground = true };
        thread.Start();
    }

    /// <summary>Only the simulation's thread may touch it. Its wall may be read after disposal.</summary>
    public SimulatedWorld World { get; }

    /// <summary>The link to each robot.</summary>
    public ImmutableArray<PacedRobot> Robots { get; }

    public void Dispose()
    {
        isDisposed = true;
        thread.Join();
        World.Dispose();
    }

    private void Run(double speed)
    {
        var clock = Stopwatch.StartNew();
        var dueMs = 0.0;
        while (!isDisposed)
        {
            var now = clock.Elapsed;
            var mustWait = dueMs > now.TotalMilliseconds || (speed > 1 && IsAheadOfAHost(now));
            if (inbox.TryTake(out var sent))
            {
                sent.Robot.Receive(sent.Bytes, clock.Elapsed);
            }
            else if (mustWait)
            {
                // A timed wait on the inbox would spin first, and cost more than the simulation.
                Thread.Sleep(1);
            }
            else
            {
                Tick();

                // After a stall of this process, a rush to catch up would look to the firmware like a silent host.
                dueMs = Math.Max(dueMs, now.TotalMilliseconds - (MaxCatchUpMs / speed)) + (1 / speed);
            }
        }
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
        foreach (var link in Robots)
            link.Send();
    }

    // Every link is asked, since asking also updates what it knows of its host.
    private bool IsAheadOfAHost(TimeSpan now)
    {
        var isAhead = false;
        foreach (var robot in Robots)
            isAhead |= robot.IsAheadOfHost(now);
        return isAhead;
    }
}
