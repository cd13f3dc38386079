namespace GtgActors.Simulation.Drives;

/// <summary>The bus between the Teensy and one drive. Frames take their bit time; the lower id wins.</summary>
internal sealed class CanBus(RigDrive spec, Drive drive, byte teensyPort, Random random)
{
    private const int QueueSize = 128;
    private const int LoadWindowMs = 100;

    private readonly Queue<(CanFrame Frame, long DueMs)> commands = new(QueueSize);
    private readonly double bitsPerTick = spec.BitRate * SimulationClock.Tick;
    private readonly long delayMs = 1 + SimulationClock.Ticks(spec.ExtraDelay);
    private double spareBits;
    private long nowMs, windowBits;

    public Drive Drive => drive;

    /// <summary>The probability that a frame is lost.</summary>
    public double Loss { get; set; }

    /// <summary>While set, no frame gets through.</summary>
    public bool IsDead { get; set; }

    /// <summary>The largest fraction of any 100 ms so far for which the bus was busy.</summary>
    public double PeakLoad { get; private set; }

    /// <summary>Queues a frame from the Teensy. It reaches the drive on the next tick if the bus has room.</summary>
    public void Send(CanFrame frame)
    {
        if (commands.Count < QueueSize)
            commands.Enqueue((frame, nowMs + delayMs));
    }

    /// <summary>Carries the traffic of the millisecond that ends now.</summary>
    public void Tick(TickBuffer<CanFrame> teensy)
    {
        nowMs++;
        drive.Broadcast();
        Carry(teensy);
        drive.TickAxes();
        if (nowMs % LoadWindowMs == 0)
        {
            PeakLoad = Math.Max(PeakLoad, windowBits / (bitsPerTick * LoadWindowMs));
            windowBits = 0;
        }
    }

    [MethodImpl(SimulationClock.EveryTick)]
    private void Carry(TickBuffer<CanFrame> teensy)
    {
        spareBits += bitsPerTick;
        while (true)
        {
            var hasCommand = commands.TryPeek(out var command) && command.DueMs <= nowMs;
            var hasReport = drive.Outbox.TryPeek(out var report);
            if (!hasCommand && !hasReport)
                break;
            var toDrive = hasCommand && (!hasReport || command.Frame.Id < report.Id);
            var bits = toDrive ? command.Frame.Bits : report.Bits;
            if (bits > spareBits)
                return;
            spareBits -= bits;
            windowBits += bits;
            var frame = toDrive ? commands.Dequeue().Frame : drive.Outbox.Dequeue();
            if (IsDead || random.Chance(Loss))
                continue;
            if (toDrive)
                drive.Receive(frame);
            else
                teensy.Add(frame with { Bus = teensyPort });
        }

        spareBits = 0;
    }
}
