using Google.Protobuf;

namespace GtgActors.Protos;

/// <summary>Parses the messages that a <see cref="FrameTap"/> finds in a byte stream.</summary>
[Experimental("GTG9001")]
public sealed class FrameReader<T>(MessageParser<T> parser)
    where T : class, IMessage<T>
{
    private FrameTap? tap;
    private List<T> messages = [];
    private long unparsed;

    public long DamagedFrames => unparsed + (tap?.DamagedFrames ?? 0);

    /// <summary>The messages that these bytes complete.</summary>
    public List<T> Read(ReadOnlySpan<byte> bytes)
    {
        messages = [];
        tap ??= new FrameTap(Parse);
        tap.Listen(bytes);
        return messages;
    }

    private void Parse(ReadOnlySpan<byte> message)
    {
        try
        {
            messages.Add(parser.ParseFrom(message));
        }
        catch (InvalidProtocolBufferException)
        {
            unparsed++;
        }
    }
}
