using Google.Protobuf;

namespace GtgActors.Simulation.Link;

/// <summary>
/// Picks SimulatorRequests out of the host's frames. Each is obeyed when the firmware acknowledges it, so the
/// firmware's own rules of epoch and sequence decide which ones count, and none counts twice.
/// </summary>
internal sealed class RequestTap(Action<SimulatorRequest> obey)
{
    private const int MostWaiting = 256;

    private readonly List<HostFrame> waiting = [];
    private uint epoch, acknowledged;

    public void HostSent(ReadOnlySpan<byte> message)
    {
        if (!FieldReader.Message(message, HostFrame.SimulatorFieldNumber, out _) || Parse(message) is not { } frame)
            return;
        if (frame.Simulator is null || frame.Sequence <= (frame.Epoch == epoch ? acknowledged : 0))
            return;
        waiting.RemoveAll(Repeats(frame));
        if (waiting.Count == MostWaiting)
            waiting.RemoveAt(0);
        waiting.Add(frame);
    }

    public void RobotSent(ReadOnlySpan<byte> message)
    {
        // A Welcome that refuses a Hello echoes an epoch that never began, so only Telemetry is believed.
        if (!FieldReader.Message(message, RobotFrame.TelemetryFieldNumber, out _))
            return;
        epoch = FieldReader.Number(message, RobotFrame.EpochFieldNumber);
        acknowledged = FieldReader.Number(message, RobotFrame.AcknowledgedFieldNumber);
        if (waiting.Count > 0)
            ObeyAcknowledged();
    }

    private static Predicate<HostFrame> Repeats(HostFrame frame) =>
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

    private void ObeyAcknowledged()
    {
        var due = waiting.FindAll(frame => frame.Epoch == epoch && frame.Sequence <= acknowledged);
        waiting.RemoveAll(frame => frame.Epoch != epoch || frame.Sequence <= acknowledged);
        foreach (var frame in due.OrderBy(frame => frame.Sequence))
            obey(frame.Simulator);
    }
}
