using System.IO.Hashing;
using Google.Protobuf;
using Google.Protobuf.Collections;
using GtgActors.Configuration;
using GtgActors.Simulation.Native;

namespace GtgActors.Simulation.Tests.Firmware;

/// <summary>Checks the firmware's codec and session against Google.Protobuf, through the native library.</summary>
public sealed class LinkTests : IDisposable
{
    private const uint Epoch = 0xFEED_0001;

    private readonly Teensy teensy = new();
    private readonly Hello hello = Hello.For(SettingsFile.Defaults.Robot);

    public static TheoryData<string> Settings =>
        [.. Hello.Descriptor.Fields.InFieldNumberOrder().Skip(1).Select(setting => setting.Name)];

    public void Dispose() => teensy.Dispose();

    [Fact]
    public void A_hello_is_welcomed_in_its_epoch()
    {
        var answer = Greet();
        var welcome = answer.Welcome;

        Assert.Equal((Epoch, Refusal.None), (answer.Epoch, welcome.Refusal));
        Assert.Equal(Hello.CurrentProtocol, welcome.ProtocolVersion);
        Assert.Equal(("simulator", 1024u), (welcome.Board, welcome.KnotCapacity));
    }

    [Fact]
    public void Another_protocol_version_is_refused_and_starts_no_epoch()
    {
        hello.ProtocolVersion++;
        var answer = Greet();

        Assert.Equal((Epoch, Refusal.ProtocolVersion), (answer.Epoch, answer.Welcome.Refusal));
        Assert.Equal(0u, Exchange([])[^1].Epoch);
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void Every_setting_is_read_and_checked(string name)
    {
        var field = Hello.Descriptor.FindFieldByName(name).Accessor;
        switch (field.GetValue(hello))
        {
            case RepeatedField<float> { Count: 0 } optional: optional.Add([1, 1, 1, float.NaN]); break;
            case IList<float> list: list[^1] = float.NaN; break;
            case float: field.SetValue(hello, float.NaN); break;
            default: field.SetValue(hello, uint.MaxValue); break;
        }

        Assert.Equal(Refusal.BadValue, Greet().Welcome.Refusal);
    }

    [Fact]
    public void Unknown_fields_unpacked_repeats_and_a_body_in_pieces_are_read_as_protobuf_says()
    {
        var pulleys = hello.Pulleys.ToArray();
        hello.Pulleys.Clear();
        var unpacked = Written(output =>
        {
            foreach (var value in pulleys)
            {
                output.WriteTag(Hello.PulleysFieldNumber, WireFormat.WireType.Fixed32);
                output.WriteFloat(value);
            }
        });
        var unknown = Written(output =>
        {
            output.WriteTag(100, WireFormat.WireType.Varint);
            output.WriteInt64(-1);
            output.WriteTag(101, WireFormat.WireType.Fixed64);
            output.WriteDouble(1);
            output.WriteTag(Hello.MassFieldNumber + 1000, WireFormat.WireType.LengthDelimited);
            output.WriteString("from a later host");
        });
        var secondPiece = Written(output =>
        {
            output.WriteTag(HostFrame.HelloFieldNumber, WireFormat.WireType.LengthDelimited);
            output.WriteBytes(ByteString.CopyFrom([.. unknown, .. unpacked]));
        });
        byte[] message = [.. unknown, .. new HostFrame { Epoch = Epoch, Hello = hello }.ToByteArray(), .. secondPiece];

        Assert.Equal(pulleys, HostFrame.Parser.ParseFrom(message).Hello.Pulleys);
        Assert.Equal(Refusal.None, Greet(Framed(message)).Welcome.Refusal);
    }

    [Fact]
    public void A_frame_damaged_anywhere_is_dropped_and_the_next_is_read()
    {
        var intact = FrameWriter.Encode(new HostFrame { Epoch = Epoch, Hello = hello });
        var message = new HostFrame { Epoch = Epoch, Hello = hello }.ToByteArray();
        for (var i = 0; i < message.Length - 1; i++)
        {
            var flipped = intact.ToArray();
            flipped[i] ^= (byte)(1 << (i % 8));
            byte[] cut = [.. intact[..i], 0];
            Assert.Equal(0u, Exchange([.. flipped, .. cut, .. Framed(message[..i])])[^1].Epoch);
        }

        Assert.Contains(Exchange([.. Enumerable.Repeat((byte)1, 5000), 0, .. intact]), frame => frame.Epoch == Epoch);
    }

    [Fact]
    public void Commands_are_obeyed_once_in_order_and_only_in_their_epoch()
    {
        Greet();
        static byte[] Hold(uint epoch, uint sequence) =>
            FrameWriter.Encode(new HostFrame { Epoch = epoch, Sequence = sequence, Hold = new Hold() });

        var answer = Exchange([.. Hold(Epoch, 1), .. Hold(Epoch, 1), .. Hold(Epoch, 3), .. Hold(Epoch + 1, 2)])[^1];

        Assert.Equal(1u, answer.Acknowledged);
        Assert.Equal((1u, Refusal.WrongMode), (answer.Telemetry.RefusedSequence, answer.Telemetry.Refusal));
        Assert.Equal(1u, Greet().Acknowledged);
    }

    [Fact]
    public void An_emergency_stop_is_obeyed_without_a_handshake()
    {
        var answer = Exchange(FrameWriter.Encode(new HostFrame { EmergencyStop = new EmergencyStop() }))[^1];

        Assert.Equal(Mode.EmergencyStop, answer.Telemetry.Mode);
    }

    [Fact]
    public void Telemetry_is_byte_for_byte_what_protobuf_would_write()
    {
        using var host = new ScriptedHost(TestPlans.Start);
        host.Start(TestPlans.Stroke);
        host.Inject(FaultKind.WinchError, 2);
        var bytes = new byte[1024];

        for (var tick = 0; tick < 500; tick++)
        {
            host.Robot.Tick();
            var sent = bytes[..host.Robot.ToHost(bytes)];
            var parsed = new FrameReader<RobotFrame>(RobotFrame.Parser).Read(sent);
            Assert.Equal(sent, parsed.SelectMany(FrameWriter.Encode));
        }

        Assert.True(host.Robot.LastTelemetry is { Knot: < 0, MotorError: [0, not 0, 0, 0] });
    }

    [Theory]
    [InlineData("not a number", Refusal.BadValue)]
    [InlineData("short column", Refusal.BadValue)]
    [InlineData("nine knots", Refusal.BadValue)]
    [InlineData("skips a knot", Refusal.BadValue)]
    [InlineData("another run", Refusal.BadValue)]
    [InlineData("falling mark", Refusal.BadValue)]
    [InlineData("leap", Refusal.BadValue)]
    [InlineData("outside", Refusal.OutOfBounds)]
    internal void A_bad_batch_of_knots_is_refused_whole(string flaw, Refusal refusal)
    {
        using var host = new ScriptedHost(TestPlans.Start) { KnotsToSend = 0 };
        host.Load(TestPlans.Stroke);
        var batch = ScriptedHost.Batch(TestPlans.Stroke, host.Now.Run, 0, flaw == "nine knots" ? 9 : 8);
        switch (flaw)
        {
            case "not a number": batch.Gain[^1] = float.NaN; break;
            case "short column": batch.Tension.RemoveAt(0); break;
            case "skips a knot": batch.First++; break;
            case "another run": batch.Run++; break;
            case "falling mark": batch.Mark[^1] = 0; break;
            case "leap": batch.State[^5] += 0.2f; break;
            case "outside": batch.State[^5] = 1.5f; break;
        }

        Assert.Equal(refusal, host.Ask(new HostFrame { Knots = batch }));
        Assert.Equal(0u, host.Now.KnotsReceived);
    }

    private static byte[] Written(Action<CodedOutputStream> write)
    {
        using var stream = new MemoryStream();
        using (var output = new CodedOutputStream(stream, leaveOpen: true))
            write(output);
        return stream.ToArray();
    }

    /// <summary>Frames arbitrary bytes. Their zeros must be close enough not to need COBS's longest block.</summary>
    private static byte[] Framed(byte[] message)
    {
        byte[] frame = [0, .. message, .. Crc32.Hash(message), 0];
        for (var (zero, next) = (0, 0); zero < frame.Length - 1; zero = next)
        {
            next = Array.IndexOf(frame, (byte)0, zero + 1);
            frame[zero] = checked((byte)(next - zero));
        }

        return frame;
    }

    private RobotFrame Greet() => Greet(FrameWriter.Encode(new HostFrame { Epoch = Epoch, Hello = hello }));

    private RobotFrame Greet(byte[] bytes) => Exchange(bytes).Single(frame => frame.Welcome is not null);

    /// <summary>Sends the bytes, and returns every frame from the firmware up to its next telemetry.</summary>
    private List<RobotFrame> Exchange(byte[] bytes)
    {
        var reader = new FrameReader<RobotFrame>(RobotFrame.Parser);
        var frames = new List<RobotFrame>();
        foreach (var chunk in bytes.Chunk(teensy.LinkIn.FreeSpace.Length).Concat(Enumerable.Repeat<byte[]>([], 10)))
        {
            Array.ForEach(chunk, teensy.LinkIn.Add);
            teensy.Tick();
            frames.AddRange(reader.Read(teensy.LinkOut.Items));
        }

        Assert.Equal(0, reader.DamagedFrames);
        return frames;
    }
}
