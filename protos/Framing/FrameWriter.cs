using System.Buffers.Binary;
using System.IO.Hashing;
using Google.Protobuf;

namespace GtgActors.Protos;

/// <summary>Puts a message on the link: COBS(message, CRC-32), then a zero.</summary>
[Experimental("GTG9001")]
public static class FrameWriter
{
    /// <summary>The most bytes of message and checksum that the firmware takes in one frame.</summary>
    public const int MaxPayload = 1536;

    public const int ChecksumSize = sizeof(uint);

    public static byte[] Encode(IMessage message)
    {
        var size = message.CalculateSize();
        ArgumentOutOfRangeException.ThrowIfGreaterThan(size, MaxPayload - ChecksumSize, nameof(message));
        Span<byte> payload = stackalloc byte[size + ChecksumSize];
        message.WriteTo(payload[..size]);
        BinaryPrimitives.WriteUInt32LittleEndian(payload[size..], Crc32.HashToUInt32(payload[..size]));
        return Stuff(payload);
    }

    /// <summary>COBS: each block of up to 254 bytes follows its length, which stands in for a zero.</summary>
    private static byte[] Stuff(ReadOnlySpan<byte> payload)
    {
        Span<byte> frame = stackalloc byte[payload.Length + (payload.Length / 254) + 3];
        var (blockStart, end) = (0, 1);
        foreach (var value in payload)
        {
            if (value != 0)
                frame[end++] = value;
            if (value == 0 || end - blockStart == 0xFF)
            {
                frame[blockStart] = (byte)(end - blockStart);
                blockStart = end++;
            }
        }

        frame[blockStart] = (byte)(end - blockStart);
        frame[end++] = 0;
        return frame[..end].ToArray();
    }
}
