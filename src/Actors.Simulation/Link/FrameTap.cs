using System.Buffers.Binary;
using System.IO.Hashing;

namespace GtgActors.Simulation.Link;

/// <summary>Reports the undamaged COBS frames in a byte stream. Unlike FrameReader, it never allocates.</summary>
internal sealed class FrameTap(Action<ReadOnlySpan<byte>> onMessage)
{
    private readonly byte[] payload = new byte[FrameWriter.MaxPayload];
    private int length, leftInBlock;
    private bool zeroIsDue;

    [MethodImpl(SimulationClock.EveryTick)]
    public void Listen(ReadOnlySpan<byte> bytes)
    {
        foreach (var value in bytes)
        {
            if (value == 0)
            {
                EndFrame();
            }
            else if (leftInBlock > 0)
            {
                leftInBlock--;
                Append(value);
            }
            else
            {
                if (zeroIsDue)
                    Append(0);
                leftInBlock = value - 1;
                zeroIsDue = value != 0xFF;
            }
        }
    }

    private void Append(byte value)
    {
        if (length < payload.Length)
            payload[length] = value;
        length = Math.Min(length + 1, payload.Length + 1);
    }

    private void EndFrame()
    {
        var size = length - FrameWriter.ChecksumSize;
        var isWhole = leftInBlock == 0 && size >= 0 && length <= payload.Length;
        length = leftInBlock = 0;
        zeroIsDue = false;
        if (!isWhole)
            return;
        var message = payload.AsSpan(0, size);
        if (Crc32.HashToUInt32(message) == BinaryPrimitives.ReadUInt32LittleEndian(payload.AsSpan(size)))
            onMessage(message);
    }
}
