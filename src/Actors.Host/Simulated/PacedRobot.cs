using System.Collections.Concurrent;
using System.Diagnostics;
using Google.Protobuf;
using GtgActors.Devices.Link;
using GtgActors.Protos;
using GtgActors.Protos.Framing;
using GtgActors.Simulation;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Simulated;

/// <summary>
/// A simulated robot on a thread of its own, paced by the wall clock. Faster than real time, it holds its clock for a
/// healthy host that has fallen behind. At real time, or while its link is broken on purpose, it waits for nobody.
/// </summary>
internal sealed class PacedRobot : IPortAddress, IDisposable
{
    // Well inside the firmware's time-out of the link, and long enough that the two threads seldom wait for each other.
    private const int MaxLeadMs = 300;
    private const int MaxCatchUpMs = 100;
    private static readonly TimeSpan HostPatience = TimeSpan.FromSeconds(2);

    private readonly SimulatedRobot robot;
    private readonly FaultScript faults;
    private readonly double speed;
    private readonly BlockingCollection<byte[]> inbox = new(boundedCapacity: 4096);
    private readonly FrameReader<HostFrame> hostFrames = new(HostFrame.Parser);
    private readonly byte[] buffer = new byte[4096];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Thread thread;
    private Action<IMessage>? host;
    private long hostIsAtMs;
    private TimeSpan hostHeardAt;
    private volatile bool isDisposed;

    /// <summary>Takes the robot over, and starts it.</summary>
    public PacedRobot(SimulatedRobot robot, IEnumerable<ScheduledFault> schedule, double speed)
    {
        (this.robot, this.speed, faults) = (robot, speed, new FaultScript(robot));
        faults.Add(schedule);
        thread = new Thread(Run) { Name = "simulator", IsBackground = true };
        thread.Start();
    }

    /// <summary>Like a USB cable, it joins one host at a time. The newest wins.</summary>
    public IPort Open(Action<IMessage> deliver)
    {
        Interlocked.Exchange(ref host, deliver)?.Invoke(new PortClosed { Reason = "another host connected" });
        return new Connection(this, deliver);
    }

    /// <summary>Stops the clock. The wall may be read afterwards.</summary>
    public void Dispose()
    {
        isDisposed = true;
        thread.Join();
        robot.Dispose();
    }

    public override string ToString() => "the simulator";

    private void Run()
    {
        var dueMs = 0.0;
        while (!isDisposed)
        {
            var nowMs = clock.Elapsed.TotalMilliseconds;
            var mustWait = dueMs > nowMs || IsAheadOfHost();
            if (inbox.TryTake(out var bytes, mustWait ? 1 : 0))
            {
                Receive(bytes);
            }
            else if (!mustWait)
            {
                Tick();

                // After a stall of this process, a rush to catch up would look to the firmware like a silent host.
                dueMs = Math.Max(dueMs, nowMs - (MaxCatchUpMs / speed)) + (1 / speed);
            }
        }
    }

    private bool IsAheadOfHost()
    {
        if (speed > 1 && host is not null && !robot.LinkIsFaulty)
            return robot.TimeMs - hostIsAtMs > MaxLeadMs && clock.Elapsed - hostHeardAt < HostPatience;
        (hostIsAtMs, hostHeardAt) = (robot.TimeMs, clock.Elapsed);
        return false;
    }

    private void Receive(byte[] bytes)
    {
        robot.FromHost(bytes);
        foreach (var frame in hostFrames.Read(bytes))
        {
            // The Teensy's clock restarts with the Teensy, so compare how far behind the host is, and not the times.
            var behindMs = Math.Max(0, (int)((robot.LastTelemetry?.TimeMs ?? 0) - frame.SeenMs));
            (hostIsAtMs, hostHeardAt) = (Math.Max(hostIsAtMs, robot.TimeMs - behindMs), clock.Elapsed);
        }
    }

    private void Tick()
    {
        faults.Tick();
        robot.Tick();
        if (robot.ToHost(buffer) is > 0 and var count)
            host?.Invoke(new PortData { Data = ByteString.CopyFrom(buffer, 0, count) });
    }

    private sealed class Connection(PacedRobot owner, Action<IMessage> deliver) : IPort
    {
        public void Write(byte[] bytes)
        {
            if (owner.host == deliver)
                owner.inbox.TryAdd(bytes);
        }

        public void Dispose() => Interlocked.CompareExchange(ref owner.host, null, deliver);
    }
}
