using Google.Protobuf;
using GtgActors.Devices.Link;
using GtgActors.Simulation.Robots;

namespace GtgActors.Testing.Lockstep;

/// <summary>The cable to a simulated robot that shares the actors' thread and clock.</summary>
internal sealed class LockstepPort(SimulatedRobot robot) : IPortAddress
{
    private readonly byte[] buffer = new byte[4096];
    private Action<IMessage>? deliver;
    private bool isUnplugged;

    public IPort Open(Action<IMessage> deliver)
    {
        this.deliver = deliver;
        return new Connection(Write, () => this.deliver = this.deliver == deliver ? null : this.deliver);
    }

    /// <summary>From now on nothing passes, either way.</summary>
    public void Unplug() => isUnplugged = true;

    /// <summary>Advances the robot a millisecond, and passes on what it sent.</summary>
    public void Tick()
    {
        robot.Tick();
        if (robot.ToHost(buffer) is > 0 and var count && !isUnplugged)
            deliver?.Invoke(new PortData { Data = ByteString.CopyFrom(buffer, 0, count) });
    }

    public override string ToString() => "the simulator";

    private void Write(byte[] bytes)
    {
        if (!isUnplugged)
            robot.FromHost(bytes);
    }

    private sealed class Connection(Action<byte[]> write, Action close) : IPort
    {
        public void Write(byte[] bytes) => write(bytes);

        public void Dispose() => close();
    }
}
