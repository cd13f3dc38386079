using CsCheck;
using Google.Protobuf;

namespace GtgActors.Devices.Tests;

public class FramingTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    // Long runs with and without zeros reach every kind of COBS block.
    private static readonly Gen<PortData> Messages = Gen.OneOf(
        Gen.Byte, Gen.Byte[1, 255], Gen.Byte[0, 1]).Array[0, 1400]
        .Select(bytes => new PortData { Data = ByteString.CopyFrom(bytes) });

    [Fact]
    public void Messages_survive_however_the_stream_is_cut_up() =>
        Gen.Select(Messages.List[1, 4], Gen.Int[1, 700]).Sample(
        (messages, chunk) =>
        {
            var reader = new FrameReader<PortData>(PortData.Parser);
            var received = messages.SelectMany(FrameWriter.Encode).Chunk(chunk).SelectMany(bytes => reader.Read(bytes));
            Assert.Equal(messages, received.ToList());
        },
        seed: Seed,
        threads: 1);

    [Fact]
    public void A_flipped_bit_anywhere_loses_that_frame_and_no_other()
    {
        var (damaged, next) = (new PortClosed { Reason = "damaged\0frame" }, new PortClosed { Reason = "next" });
        for (var bit = 0; bit < (FrameWriter.Encode(damaged).Length - 1) * 8; bit++)
        {
            var bytes = FrameWriter.Encode(damaged);
            bytes[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Equal(
                [next], new FrameReader<PortClosed>(PortClosed.Parser).Read([.. bytes, .. FrameWriter.Encode(next)]));
        }
    }

    [Fact]
    public void Endless_noise_is_dropped_at_the_next_zero()
    {
        var reader = new FrameReader<PortClosed>(PortClosed.Parser);
        var message = new PortClosed { Reason = "hello" };

        Assert.Empty(reader.Read([.. Enumerable.Repeat((byte)0x55, 100_000), 0]));
        Assert.Equal([message], reader.Read(FrameWriter.Encode(message)));
        Assert.Equal(1, reader.DamagedFrames);
    }
}
