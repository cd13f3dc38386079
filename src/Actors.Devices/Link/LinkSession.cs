namespace GtgActors.Devices.Link;

/// <summary>
/// The host's side of one epoch: the handshake, then go-back-N delivery of commands. After the handshake it keeps
/// time by telemetry alone. So it behaves alike at any speed of simulation, and a host that hears no telemetry sends no
/// keep-alives, which makes the firmware stop.
/// </summary>
internal sealed class LinkSession(uint epoch, Hello hello, Action<HostFrame> send)
{
    private const uint KeepAliveMs = 20;
    private const uint ResendMs = 100;
    private const uint AcknowledgeTimeoutMs = 4000;
    private const int MaxUnacknowledged = 256;

    // A stray frame of an old epoch is harmless. More than this in a row mean that the robot has left this epoch.
    private const int MaxForeignFrames = 10;

    private readonly Queue<LinkCommand> unacknowledged = new();
    private uint sequence;
    private uint obeyedTicket;
    private uint? nowMs;
    private uint sentAtMs;
    private uint progressAtMs;
    private uint resentAtMs;
    private int foreignFrames;

    public Welcome? Welcome { get; private set; }

    /// <summary>Offers the handshake, unless it is done.</summary>
    public void Greet()
    {
        if (Welcome is null)
            Send(new HostFrame { Hello = hello });
    }

    /// <summary>Sends a command until it is acknowledged. An e-stop skips the queue and is sent only once.</summary>
    public void Submit(LinkCommand command)
    {
        if (command.Frame.BodyCase == HostFrame.BodyOneofCase.EmergencyStop)
        {
            Send(command.Frame.Clone());
            return;
        }

        if (command.Frame.Epoch != epoch)
            return;
        if (unacknowledged.Count == MaxUnacknowledged)
            throw NotAcknowledged();
        if (unacknowledged.Count == 0)
            progressAtMs = resentAtMs = nowMs ?? 0;
        var numbered = new LinkCommand { Frame = command.Frame.Clone(), Ticket = command.Ticket };
        numbered.Frame.Sequence = ++sequence;
        unacknowledged.Enqueue(numbered);
        Send(numbered.Frame);
    }

    /// <summary>Takes a frame from the robot, and returns its telemetry if that is new.</summary>
    public Reading? Receive(RobotFrame frame)
    {
        if (frame.Epoch != epoch)
        {
            if (Welcome is not null && ++foreignFrames > MaxForeignFrames)
                throw LeftEpoch(frame);
            // While the robot stops to answer the Hello, confirm its telemetry, since a fast simulation waits for that.
            if (Welcome is null && frame.Telemetry is { } old && old.TimeMs - sentAtMs >= KeepAliveMs)
                send(new HostFrame { Epoch = epoch, SeenMs = sentAtMs = old.TimeMs });
            return null;
        }

        foreignFrames = 0;
        if (frame.Welcome is { } welcome)
            Welcome = Accepted(welcome);
        if (Welcome is null || frame.Telemetry is not { IsComplete: true } telemetry
            || (int?)(telemetry.TimeMs - nowMs) <= 0)
            return null;

        nowMs = telemetry.TimeMs;
        Acknowledge(frame.Acknowledged, telemetry.TimeMs);
        if (telemetry.TimeMs - sentAtMs >= KeepAliveMs)
            Send(new HostFrame());
        return new Reading
        {
            Epoch = epoch,
            Simulated = Welcome.Board == "simulator",
            Telemetry = telemetry,
            ObeyedTicket = obeyedTicket,
            FirmwareVersion = Welcome.FirmwareVersion,
        };
    }

    private static DeviceFaultException NotAcknowledged() =>
        new("the robot acknowledges no commands", "Check the cable to the Teensy.");

    private static DeviceFaultException LeftEpoch(RobotFrame frame) => frame.Epoch == 0
        ? new DeviceFaultException("the Teensy restarted", "Check the Teensy's power and its USB cable.")
        : new DeviceFaultException("another host took the robot over", "Run one host for each robot.");

    private static Welcome Accepted(Welcome welcome)
    {
        if (welcome.ProtocolVersion != Hello.CurrentProtocol)
        {
            throw new DeviceFaultException(
                $"the firmware speaks protocol {welcome.ProtocolVersion}, and this host {Hello.CurrentProtocol}",
                "Flash the firmware of this release.");
        }

        return welcome.Refusal == Refusal.None
            ? welcome
            : throw new DeviceFaultException("the firmware refused this robot's settings", "Check the robot file.");
    }

    private void Acknowledge(uint acknowledged, uint now)
    {
        while (unacknowledged.TryPeek(out var oldest) && oldest.Frame.Sequence <= acknowledged)
        {
            if (unacknowledged.Dequeue().Ticket is not 0 and var ticket)
                obeyedTicket = ticket;
            progressAtMs = resentAtMs = now;
        }

        // Telemetry can go on arriving over a link that is dead the other way.
        if (unacknowledged.Count > 0 && now - progressAtMs >= AcknowledgeTimeoutMs)
            throw NotAcknowledged();
        if (now - resentAtMs < ResendMs)
            return;
        resentAtMs = now;
        foreach (var command in unacknowledged)
            Send(command.Frame);
    }

    private void Send(HostFrame frame)
    {
        sentAtMs = nowMs ?? sentAtMs;
        frame.Epoch = epoch;
        frame.SeenMs = sentAtMs;
        send(frame);
    }
}
