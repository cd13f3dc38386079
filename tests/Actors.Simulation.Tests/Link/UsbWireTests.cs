using System.Numerics;
using CsCheck;
using Google.Protobuf;
using GtgActors.Simulation.Link;

namespace GtgActors.Simulation.Tests.Link;

public sealed class UsbWireTests
{
    private static readonly byte[] Frames = [.. Enumerable.Range(1, 200).SelectMany(Frame)];

    private readonly UsbWire wire = new(10_000, new Random(1));

    [Fact]
    public void Bytes_come_out_in_order_and_a_full_wire_loses_the_newest()
    {
        var small = new UsbWire(5, new Random(1));
        var bytes = new byte[10];
        small.Write([1, 2, 3], 0);
        Assert.Equal(2, small.Read(bytes.AsSpan(0, 2), 0));
        small.Write([4, 5, 0, 7, 8], 0);

        Assert.Equal([3, 4, 5, 0, 7], bytes[..small.Read(bytes, 0)]);
    }

    [Fact]
    public void Delayed_bytes_are_not_overtaken()
    {
        wire.Write([1], 0);
        wire.Delay = 0.3;
        wire.Write([2], 0);
        wire.Delay = 0;
        wire.Write([3], 10);

        Assert.Equal([1], Read(299));
        Assert.Equal([2, 3], Read(300));
    }

    [Theory]
    [InlineData(0, 0, 200, 200)]
    [InlineData(1, 0, 0, 0)]
    [InlineData(0.5, 0, 80, 120)]
    [InlineData(0, 1, 400, 400)]
    public void Frames_are_dropped_and_doubled_whole(double drop, double duplicate, int least, int most)
    {
        (wire.Drop, wire.Duplicate) = (drop, duplicate);
        wire.Write(Frames, 0);

        var reader = new FrameReader<HostFrame>(HostFrame.Parser);
        Assert.InRange(reader.Read(Read(0)).Count, least, most);
        Assert.Equal(0, reader.DamagedFrames);
    }

    [Fact]
    public void Corruption_flips_single_bits()
    {
        wire.Corrupt = 0.05;
        wire.Write(Frames, 0);

        var flips = Read(0).Zip(Frames, (a, b) => BitOperations.PopCount((uint)(a ^ b))).ToList();
        Assert.Equal(1, flips.Max());
        Assert.Equal(0.05, flips.Average(), 0.015);
    }

    [Fact]
    public void A_frame_tap_finds_the_same_frames_as_a_frame_reader_on_a_damaged_link()
    {
        (wire.Corrupt, wire.Cut) = (0.01, 0.2);
        wire.Write(Frames, 0);
        var bytes = Read(0);
        List<HostFrame> heard = [];
        var tap = new FrameTap(message => heard.Add(HostFrame.Parser.ParseFrom(message)));

        tap.Listen([.. Enumerable.Repeat((byte)7, 5000), 0]);
        foreach (var chunk in bytes.Chunk(7))
            tap.Listen(chunk);

        Assert.InRange(heard.Count, 80, 150);
        Assert.Equal(new FrameReader<HostFrame>(HostFrame.Parser).Read(bytes), heard);
    }

    [Fact]
    public void Reading_one_field_agrees_with_parsing_the_message() =>
        Gen.Select(Gen.UInt, Gen.UInt, Gen.Float.Array[0, 300]).Sample(
            (epoch, first, state) =>
            {
                var knots = new KnotBatch { First = first, State = { state } };
                var frame = new HostFrame { Epoch = epoch, SeenMs = first, Knots = knots };
                byte[] message = [];
                new FrameTap(heard => message = heard.ToArray()).Listen(FrameWriter.Encode(frame));

                Assert.Equal(epoch, FieldReader.Number(message, HostFrame.EpochFieldNumber));
                Assert.Equal(first, FieldReader.Number(message, HostFrame.SeenMsFieldNumber));
                Assert.False(FieldReader.Message(message, HostFrame.SimulatorFieldNumber, out _));
                Assert.True(FieldReader.Message(message, HostFrame.KnotsFieldNumber, out var inner));
                Assert.Equal(knots.ToByteArray(), inner.ToArray());
            },
            seed: "0000000000001",
            threads: 1);

    [Fact]
    public void Reading_a_field_of_random_bytes_never_throws()
    {
        var random = new Random(1);

        Assert.Null(Record.Exception(() =>
        {
            for (var trial = 0; trial < 20_000; trial++)
            {
                var bytes = new byte[trial % 24];
                random.NextBytes(bytes);
                FieldReader.Number(bytes, 1 + (trial % 17));
            }
        }));
    }

    private static byte[] Frame(int sequence) =>
        FrameWriter.Encode(new HostFrame { Epoch = 9, Sequence = (uint)sequence });

    private byte[] Read(long nowMs)
    {
        var bytes = new byte[10_000];
        return bytes[..wire.Read(bytes, nowMs)];
    }
}
