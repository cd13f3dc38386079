using System.Buffers.Binary;
using System.IO.Hashing;

namespace GtgActors.Simulation.Link;

/// <summary>Overhears the sound frames in a stream of bytes. Unlike a FrameReader, it allocates nothing.</summary>
internal sealed class FrameTap(Action<ReadOnlySpan<byte>> heard)
{
    private readonly byte[] payload = new byte[FrameWriter.MaxPayload];
    private int length, leftInBlock;
    private bool owesZero;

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
                if (owesZero)
                    Append(0);
                (leftInBlock, owesZero) = (value - 1, value != 0xFF);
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
        var whole = leftInBlock == 0 && size >= 0 && length <= payload.Length;
        (length, leftInBlock, owesZero) = (0, 0, false);
        if (!whole)
            return;
        var message = payload.AsSpan(0, size);
        if (Crc32.HashToUInt32(message) == BinaryPrimitives.ReadUInt32LittleEndian(payload.AsSpan(size)))
            heard(message);
    }
}
