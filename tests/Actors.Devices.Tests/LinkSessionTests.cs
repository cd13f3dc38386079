using GtgActors.Devices.Link;
using Body = GtgActors.Protos.HostFrame.BodyOneofCase;

namespace GtgActors.Devices.Tests;

public class LinkSessionTests
{
    private readonly List<HostFrame> sent = [];
    private readonly LinkSession session;

    public LinkSessionTests() =>
        session = new LinkSession(Readings.Epoch, new Hello(), frame => sent.Add(frame.Clone()));

    private IEnumerable<uint> SentSequences => sent.Where(frame => frame.Sequence > 0).Select(frame => frame.Sequence);

    internal static RobotFrame Welcome(uint epoch, uint protocol = Hello.CurrentProtocol) =>
        new() { Epoch = epoch, Welcome = new Welcome { ProtocolVersion = protocol, Board = "simulator" } };

    internal static RobotFrame Telemetry(uint timeMs, uint acknowledged = 0, uint epoch = Readings.Epoch) =>
        new() { Epoch = epoch, Acknowledged = acknowledged, Telemetry = Readings.Holding(timeMs).Telemetry };

    private static LinkCommand Hold(uint ticket = 0, uint epoch = Readings.Epoch) =>
        new() { Frame = new HostFrame { Epoch = epoch, Hold = new Hold() }, Ticket = ticket };

    private void Connect()
    {
        session.Receive(Welcome(Readings.Epoch));
        session.Receive(Telemetry(1000));
    }

    [Fact]
    public void It_greets_until_it_is_welcomed_and_reads_nothing_before()
    {
        session.Greet();
        session.Greet();
        Assert.Null(session.Receive(Telemetry(10)));
        session.Receive(Welcome(Readings.Epoch));
        session.Greet();

        Assert.Equal(2, sent.Count(frame => frame.BodyCase == Body.Hello));
        Assert.True(session.Receive(Telemetry(20))!.Simulated);
    }

    [Fact]
    public void What_is_not_acknowledged_is_sent_again_in_order()
    {
        Connect();
        for (var i = 0; i < 3; i++)
            session.Submit(Hold());

        session.Receive(Telemetry(1010, acknowledged: 1));
        session.Receive(Telemetry(1100, acknowledged: 1));
        Assert.Equal([1u, 2u, 3u], SentSequences);
        session.Receive(Telemetry(1110, acknowledged: 1));
        Assert.Equal([1u, 2u, 3u, 2u, 3u], SentSequences);
    }

    [Fact]
    public void A_reading_carries_a_ticket_only_once_its_command_is_obeyed()
    {
        Connect();
        session.Submit(Hold(ticket: 5));

        Assert.Equal(0u, session.Receive(Telemetry(1010))!.ObeyedTicket);
        Assert.Equal(5u, session.Receive(Telemetry(1020, acknowledged: 1))!.ObeyedTicket);
    }

    [Fact]
    public void A_command_of_an_older_epoch_is_void_but_an_e_stop_never_is()
    {
        session.Submit(Hold(epoch: Readings.Epoch - 1));
        session.Submit(new LinkCommand { Frame = new HostFrame { EmergencyStop = new EmergencyStop() } });

        Assert.Equal(Body.EmergencyStop, Assert.Single(sent).BodyCase);
    }

    [Fact]
    public void Telemetry_that_comes_twice_or_incomplete_is_dropped_and_a_wrapping_clock_is_not()
    {
        session.Receive(Welcome(Readings.Epoch));

        Assert.NotNull(session.Receive(Telemetry(uint.MaxValue - 4)));
        Assert.Null(session.Receive(Telemetry(uint.MaxValue - 4)));
        Assert.NotNull(session.Receive(Telemetry(5)));
        Assert.Null(
            session.Receive(new RobotFrame { Epoch = Readings.Epoch, Telemetry = new Telemetry { TimeMs = 15 } }));
    }

    [Fact]
    public void A_restarted_Teensy_ends_the_session_and_one_stray_frame_does_not()
    {
        Connect();
        session.Receive(Telemetry(5, epoch: 0));
        Assert.NotNull(session.Receive(Telemetry(1010)));

        var fault = Assert.Throws<DeviceFaultException>(() =>
        {
            for (var time = 0u; time < 200; time += 10)
                session.Receive(Telemetry(time, epoch: 0));
        });
        Assert.Contains("restarted", fault.Message);
    }

    [Fact]
    public void Another_protocol_is_refused_with_the_remedy() => Assert.Contains(
        "Flash",
        Assert.Throws<DeviceFaultException>(() => session.Receive(Welcome(Readings.Epoch, protocol: 99))).Remedy);

    [Theory]
    [InlineData("tcp://127.0.0.1:7000", true)]
    [InlineData("serial:/dev/ttyACM0", true)]
    [InlineData("serial:COM3", true)]
    [InlineData("tcp://127.0.0.1", false)]
    [InlineData("http://127.0.0.1:7000", false)]
    [InlineData("serial:", false)]
    [InlineData("/dev/ttyACM0", false)]
    public void A_link_is_a_serial_port_or_a_TCP_address(string text, bool isValid) =>
        Assert.Equal(isValid ? text : null, PortAddress.Parse(text)?.ToString());
}
