using System.Collections.Concurrent;
using System.Diagnostics;
using GtgActors.Simulation.Robots;

namespace GtgActors.Testing.Paced;

/// <summary>
/// Runs simulated robots on one thread of their own, paced by the wall clock. Faster than real time, it holds the clock
/// for a healthy host that has fallen behind. At real time it waits for nobody.
/// </summary>
internal sealed class PacedClock : IDisposable
{
    private const int MaxCatchUpMs = 100;

    private readonly Action tick;
    private readonly double speed;
    private readonly BlockingCollection<(PacedRobot Robot, byte[] Bytes)> inbox;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Thread thread;
    private volatile bool isDisposed;

    /// <summary>Starts the clock. Until it is disposed, the robots are its thread's alone.</summary>
    /// <param name="tick">Advances all of them by a millisecond.</param>
    public PacedClock(IReadOnlyList<SimulatedRobot> robots, Action tick, double speed)
    {
        (this.tick, this.speed, inbox) = (tick, speed, new(boundedCapacity: 4096 * robots.Count));
        Robots = [.. robots.Select(robot => new PacedRobot(robot, (to, bytes) => inbox.TryAdd((to, bytes))))];
        thread = new Thread(Run) { Name = "simulator", IsBackground = true };
        thread.Start();
    }

    public ImmutableArray<PacedRobot> Robots { get; }

    /// <summary>Stops the clock. The wall may be read afterwards.</summary>
    public void Dispose()
    {
        isDisposed = true;
        thread.Join();
    }

    private void Run()
    {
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
                tick();
                foreach (var robot in Robots)
                    robot.Send();

                // After a stall of this process, a rush to catch up would look to the firmware like a silent host.
                dueMs = Math.Max(dueMs, now.TotalMilliseconds - (MaxCatchUpMs / speed)) + (1 / speed);
            }
        }
    }

    private bool IsAheadOfAHost(TimeSpan now)
    {
        var isAhead = false;
        foreach (var robot in Robots)
            isAhead |= robot.IsAheadOfHost(now);
        return isAhead;
    }
}
