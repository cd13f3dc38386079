using Google.Protobuf;

namespace GtgActors.Simulation.Link;

/// <summary>
/// Picks SimulatorRequests out of the host's frames. Each is executed when the firmware acknowledges it, so the
/// firmware's own rules of epoch and sequence decide which requests count, and none counts twice.
/// </summary>
internal sealed class RequestTap(Action<SimulatorRequest> execute)
{
    private const int MaxWaiting = 256;

    private readonly List<HostFrame> waiting = [];
    private uint epoch, acknowledged;

    public void HostSent(ReadOnlySpan<byte> message)
    {
        if (!FieldReader.Message(message, HostFrame.SimulatorFieldNumber, out _) || Parse(message) is not { } frame)
            return;
        if (frame.Simulator is null || frame.Sequence <= (frame.Epoch == epoch ? acknowledged : 0))
            return;
        waiting.RemoveAll(IsCopyOf(frame));
        if (waiting.Count == MaxWaiting)
            waiting.RemoveAt(0);
        waiting.Add(frame);
    }

    public void RobotSent(ReadOnlySpan<byte> message)
    {
        // A Welcome that refuses a Hello echoes an epoch that never began, so the epoch is read from Telemetry only.
        if (!FieldReader.Message(message, RobotFrame.TelemetryFieldNumber, out _))
            return;
        epoch = FieldReader.Number(message, RobotFrame.EpochFieldNumber);
        acknowledged = FieldReader.Number(message, RobotFrame.AcknowledgedFieldNumber);
        if (waiting.Count > 0)
            ExecuteAcknowledged();
    }

    // Written inside HostSent, this lambda would allocate its closure for every frame, even those that return early.
    private static Predicate<HostFrame> IsCopyOf(HostFrame frame) =>
        other => (other.Epoch, other.Sequence) == (frame.Epoch, frame.Sequence);

    private static HostFrame? Parse(ReadOnlySpan<byte> message)
    {
        try
        {
            return HostFrame.Parser.ParseFrom(message);
        }
        catch (InvalidProtocolBufferException)
        {
            return null;
        }
    }

    private void ExecuteAcknowledged()
    {
        var due = waiting.FindAll(frame => frame.Epoch == epoch && frame.Sequence <= acknowledged);
        waiting.RemoveAll(frame => frame.Epoch != epoch || frame.Sequence <= acknowledged);
        foreach (var frame in due.OrderBy(frame => frame.Sequence))
            execute(frame.Simulator);
    }
}
