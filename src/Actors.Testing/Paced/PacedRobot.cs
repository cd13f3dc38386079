using Google.Protobuf;
using GtgActors.Devices.Link;
using GtgActors.Simulation.Robots;

namespace GtgActors.Testing.Paced;

/// <summary>One robot's link in a <see cref="LiveSimulation"/>. Only Open may be called off its thread.</summary>
/// <param name="post">Takes the host's bytes to the simulation's thread.</param>
public sealed class PacedRobot(SimulatedRobot robot, Action<PacedRobot, byte[]> post) : IPortAddress
{
    // Well inside the firmware's time-out of the link, and long enough that the two threads seldom wait for each other.
    private const int MaxLeadMs = 300;
    private static readonly TimeSpan HostPatience = TimeSpan.FromSeconds(2);

    private readonly FrameReader<HostFrame> hostFrames = new(HostFrame.Parser);
    private readonly byte[] buffer = new byte[4096];
    private Action<IMessage>? host;
    private long hostIsAtMs;
    private TimeSpan hostHeardAt;

    /// <summary>Like a USB cable, it joins one host at a time. The newest wins.</summary>
    public IPort Open(Action<IMessage> deliver)
    {
        Interlocked.Exchange(ref host, deliver)?.Invoke(new PortClosed { Reason = "another host connected" });
        return new Connection(this, deliver, post);
    }

    public override string ToString() => "the simulator";

    /// <summary>Whether the clock should wait. It never does for an absent or silent host, or a faulty link.</summary>
    public bool IsAheadOfHost(TimeSpan now)
    {
        if (host is not null && !robot.LinkIsFaulty)
            return robot.TimeMs - hostIsAtMs > MaxLeadMs && now - hostHeardAt < HostPatience;
        hostIsAtMs = robot.TimeMs;
        hostHeardAt = now;
        return false;
    }

    public void Receive(byte[] bytes, TimeSpan now)
    {
        robot.FromHost(bytes);
        foreach (var frame in hostFrames.Read(bytes))
        {
            // The Teensy's clock restarts with the Teensy, so compare how far behind the host is, and not the times.
            // A host that says Hello has no backlog. It is waiting for an answer, which a held clock would never give.
            var sentMs = robot.LastTelemetry?.TimeMs ?? 0;
            var behindMs = frame.Hello is null ? Math.Max(0, (int)(sentMs - frame.SeenMs)) : 0;
            hostIsAtMs = Math.Max(hostIsAtMs, robot.TimeMs - behindMs);
            hostHeardAt = now;
        }
    }

    public void Send()
    {
        if (robot.ToHost(buffer) is > 0 and var count)
            host?.Invoke(new PortData { Data = ByteString.CopyFrom(buffer, 0, count) });
    }

    private sealed class Connection(PacedRobot owner, Action<IMessage> deliver, Action<PacedRobot, byte[]> post) : IPort
    {
        public void Write(byte[] bytes)
        {
            if (owner.host == deliver)
                post(owner, bytes);
        }

        public void Dispose() => Interlocked.CompareExchange(ref owner.host, null, deliver);
    }
}
