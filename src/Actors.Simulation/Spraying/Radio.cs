namespace GtgActors.Simulation.Spraying;

/// <summary>One direction of the HC-05 link: 9,600 baud, at ten bits to the byte.</summary>
internal sealed class Radio
{
    /// <summary>From the tick that sends a four-byte frame to the tick that has all of it.</summary>
    public const int FrameMs = 5;

    private const double BytesPerTick = 9600 / 10 * SimulationClock.Tick;
    private const int QueueSize = 64;

    private readonly Queue<byte> waiting = new(QueueSize);
    private double progress;

    public bool IsLost { get; set; }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        foreach (var value in bytes[..Math.Min(bytes.Length, QueueSize - waiting.Count)])
            waiting.Enqueue(value);
    }

    public void Tick(TickBuffer<byte> receiver)
    {
        progress += BytesPerTick;
        if (progress >= 1 && waiting.TryDequeue(out var value))
        {
            progress--;
            if (!IsLost)
                receiver.Add(value);
        }

        if (waiting.Count == 0)
            progress = 0;
    }
}
