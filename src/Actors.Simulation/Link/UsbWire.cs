namespace GtgActors.Simulation.Link;

/// <summary>One direction of the USB link: a bounded queue of bytes, and all that can go wrong in it.</summary>
internal sealed class UsbWire(int capacity, Random random)
{
    private readonly byte[] ring = new byte[capacity];

    // The bytes from each position in the stream onwards may not be read before its due time.
    private readonly Queue<(long Position, long DueMs)> delays = new(64);
    private long written, read;

    /// <summary>The probability that a frame is lost.</summary>
    public double Drop { get; set; }

    /// <summary>The probability that a frame loses its end, and so runs into the next.</summary>
    public double Cut { get; set; }

    /// <summary>The probability that a frame arrives twice.</summary>
    public double Duplicate { get; set; }

    /// <summary>The probability that a byte has a bit flipped.</summary>
    public double Corrupt { get; set; }

    /// <summary>The delay of the bytes written from now on, in seconds. Bytes never overtake each other.</summary>
    public double Delay { get; set; }

    /// <summary>Bytes that do not fit into the queue are lost.</summary>
    public void Write(ReadOnlySpan<byte> bytes, long nowMs)
    {
        if (Delay > 0 && !bytes.IsEmpty && written - read < capacity)
            delays.Enqueue((written, nowMs + SimulationClock.Ticks(Delay)));
        while (!bytes.IsEmpty)
        {
            var frame = bytes.IndexOf((byte)0) is var end and >= 0 ? bytes[..(end + 1)] : bytes;
            bytes = bytes[frame.Length..];
            if (random.Chance(Drop))
                continue;
            Append(random.Chance(Cut) ? frame[..random.Next(frame.Length)] : frame);
            if (random.Chance(Duplicate))
                Append(frame);
        }
    }

    public int Read(Span<byte> into, long nowMs)
    {
        while (delays.TryPeek(out var passed) && passed.DueMs <= nowMs)
            delays.Dequeue();
        var end = delays.TryPeek(out var pending) ? pending.Position : written;
        var count = (int)Math.Min(into.Length, end - read);
        var start = (int)(read % capacity);
        var first = Math.Min(count, capacity - start);
        ring.AsSpan(start, first).CopyTo(into);
        ring.AsSpan(0, count - first).CopyTo(into[first..]);
        read += count;
        return count;
    }

    public void Clear()
    {
        delays.Clear();
        read = written;
    }

    [MethodImpl(SimulationClock.EveryTick)]
    private void Append(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[..(int)Math.Min(bytes.Length, capacity - (written - read))];
        var at = (int)(written % capacity);
        foreach (var value in bytes)
        {
            ring[at] = random.Chance(Corrupt) ? (byte)(value ^ (1 << random.Next(8))) : value;
            at = at + 1 == capacity ? 0 : at + 1;
        }

        written += bytes.Length;
    }
}
