using Google.Protobuf;
using GtgActors.Devices.Link;
using GtgActors.Simulation.Robots;

namespace GtgActors.Testing.Paced;

/// <summary>The link of one robot on a <see cref="PacedClock"/>. All but Open is for that clock's thread.</summary>
/// <param name="post">Takes the host's bytes to that thread.</param>
internal sealed class PacedRobot(SimulatedRobot robot, Action<PacedRobot, byte[]> post) : IPortAddress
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
        return new Connection(this, deliver);
    }

    public override string ToString() => "the simulator";

    /// <summary>Never of a host that is absent or has fallen silent, nor while the link is broken on purpose.</summary>
    public bool IsAheadOfHost(TimeSpan now)
    {
        if (host is not null && !robot.LinkIsFaulty)
            return robot.TimeMs - hostIsAtMs > MaxLeadMs && now - hostHeardAt < HostPatience;
        (hostIsAtMs, hostHeardAt) = (robot.TimeMs, now);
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
            (hostIsAtMs, hostHeardAt) = (Math.Max(hostIsAtMs, robot.TimeMs - behindMs), now);
        }
    }

    public void Send()
    {
        if (robot.ToHost(buffer) is > 0 and var count)
            host?.Invoke(new PortData { Data = ByteString.CopyFrom(buffer, 0, count) });
    }

    private void Write(Action<IMessage> from, byte[] bytes)
    {
        if (host == from)
            post(this, bytes);
    }

    private sealed class Connection(PacedRobot owner, Action<IMessage> deliver) : IPort
    {
        public void Write(byte[] bytes) => owner.Write(deliver, bytes);

        public void Dispose() => Interlocked.CompareExchange(ref owner.host, null, deliver);
    }
}
