namespace GtgActors.Simulation.Drives;

/// <summary>An ODrive v3.6: two axes that share a CAN port. Clear_Errors and a reboot affect both.</summary>
internal sealed class Drive(RigDrive spec, Axis[] axes)
{
    public const int AxisCount = 2;

    private const int BootMs = 1000;
    private const int OutboxSize = 8;

    private readonly long heartbeatMs = SimulationClock.Ticks(spec.Heartbeat);
    private long uptimeMs;

    /// <summary>Frames that wait for the bus. While the queue is full, new frames are lost.</summary>
    public Queue<CanFrame> Outbox { get; } = new(OutboxSize);

    /// <summary>Both axes go idle, lose their settings and turn counts, and send nothing for a while.</summary>
    public void Reboot(int silentMs)
    {
        uptimeMs = -silentMs - 1;
        Outbox.Clear();
        foreach (var axis in axes)
            axis.Reboot();
    }

    /// <summary>Queues the cyclic frames: encoder estimates on every tick, and heartbeats when due.</summary>
    public void Broadcast()
    {
        if (++uptimeMs < 0)
            return;
        foreach (var axis in axes)
            Send(axis.Estimates);
        if (uptimeMs % heartbeatMs != 0)
            return;
        foreach (var axis in axes)
            Send(axis.Heartbeat);
    }

    public void Receive(CanFrame frame)
    {
        var index = frame.Node - axes[0].Node;
        if (uptimeMs < 0 || index is < 0 or >= AxisCount || axes[index].MissesFrames)
            return;
        if (axes[index].Receive(frame) is { } answer)
            Send(answer);
        if (frame.Command == CanCommand.ClearErrors)
            Array.ForEach(axes, axis => axis.ClearErrors());
        if (frame.Command == CanCommand.Reboot)
            Reboot(BootMs);
    }

    public void TickAxes()
    {
        if (uptimeMs >= 0)
            Array.ForEach(axes, axis => axis.Tick());
    }

    private void Send(CanFrame frame)
    {
        if (Outbox.Count < OutboxSize)
            Outbox.Enqueue(frame);
    }
}
