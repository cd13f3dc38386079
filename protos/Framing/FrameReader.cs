using System.Buffers.Binary;
using System.IO.Hashing;
using Google.Protobuf;

namespace GtgActors.Protos;

/// <summary>Finds messages in a byte stream. A damaged frame is dropped, and the next zero resynchronises.</summary>
internal sealed class FrameReader<T>(MessageParser<T> parser)
    where T : class, IMessage<T>
{
    private readonly byte[] frame = new byte[FrameWriter.MaxPayload + (FrameWriter.MaxPayload / 254) + 2];
    private int length;
    private bool overflowed;

    public long DamagedFrames { get; private set; }

    /// <summary>The messages that these bytes complete.</summary>
    public List<T> Read(ReadOnlySpan<byte> bytes)
    {
        var messages = new List<T>();
        while (bytes.IndexOf((byte)0) is var end and >= 0)
        {
            Append(bytes[..end]);
            bytes = bytes[(end + 1)..];
            if (!overflowed && length == 0)
                continue;
            if (!overflowed && Parse(Unstuff(frame.AsSpan(0, length))) is { } message)
                messages.Add(message);
            else
                DamagedFrames++;
            length = 0;
            overflowed = false;
        }

        Append(bytes);
        return messages;
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        if (bytes.TryCopyTo(frame.AsSpan(length)))
            length += bytes.Length;
        else
            overflowed = true;
    }

    /// <summary>Undoes COBS in place. Empty when a block runs past the end.</summary>
    private static Span<byte> Unstuff(Span<byte> stuffed)
    {
        var (read, written) = (0, 0);
        while (read < stuffed.Length)
        {
            int block = stuffed[read];
            if (read + block > stuffed.Length)
                return [];
            stuffed.Slice(read + 1, block - 1).CopyTo(stuffed[written..]);
            read += block;
            written += block - 1;
            if (block != 0xFF && read < stuffed.Length)
                stuffed[written++] = 0;
        }

        return stuffed[..written];
    }

    private T? Parse(ReadOnlySpan<byte> payload)
    {
        if (payload.Length < FrameWriter.ChecksumSize)
            return null;
        var message = payload[..^FrameWriter.ChecksumSize];
        if (Crc32.HashToUInt32(message) != BinaryPrimitives.ReadUInt32LittleEndian(payload[message.Length..]))
            return null;
        try
        {
            return parser.ParseFrom(message);
        }
        catch (InvalidProtocolBufferException)
        {
            return null;
        }
    }
}
