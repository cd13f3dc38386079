using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.CompilerServices;

namespace GtgActors.Protos;

/// <summary>
/// Undoes <see cref="FrameWriter"/> on a byte stream, and reports each message's bytes. A damaged frame is dropped, and
/// the next zero resynchronises. It never allocates, since the simulator calls it on every tick.
/// </summary>
[Experimental("GTG9001")]
public sealed class FrameTap(Action<ReadOnlySpan<byte>> onMessage)
{
    private readonly byte[] payload = new byte[FrameWriter.MaxPayload];

    // One more than the payload's size once the frame has overflowed.
    private int length;
    private int leftInBlock;
    private bool zeroIsDue;

    public long DamagedFrames { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
        var isEmpty = length == 0 && leftInBlock == 0 && !zeroIsDue;
        var isSound = leftInBlock == 0 && size >= 0 && length <= payload.Length
            && Crc32.HashToUInt32(payload.AsSpan(0, size))
                == BinaryPrimitives.ReadUInt32LittleEndian(payload.AsSpan(size));
        length = leftInBlock = 0;
        zeroIsDue = false;
        if (isSound)
            onMessage(payload.AsSpan(0, size));
        else if (!isEmpty)
            DamagedFrames++;
    }
}
