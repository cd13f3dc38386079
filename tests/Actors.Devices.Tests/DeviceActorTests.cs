using System.Collections.Concurrent;
using Akka.Actor;
using Akka.TestKit.Xunit2;
using Google.Protobuf;
using GtgActors.Configuration;
using GtgActors.Devices.Link;
using GtgActors.Devices.Spray;
using GtgActors.Devices.Winches;

namespace GtgActors.Devices.Tests;

public class DeviceActorTests() : TestKit(Readings.PatientTestKit)
{
    private readonly RobotBus bus = new();

    [Fact]
    public void A_winch_is_armed_only_once_it_is_needed_and_only_once()
    {
        bus.Subscribe(TestActor, typeof(Device), typeof(LinkCommand));
        var winch = Start(Props.Create(() => new WinchActor(bus, 2)));

        Feed(winch, Readings.Between(0, 3000, t => t.Winch[2] = WinchState.Idle));
        ExpectMsg<Device>(device => device is { Name: "winch-3", Health: Health.Standby });
        winch.Tell(new DevicesNeeded { Winches = true });
        Feed(winch, Readings.Between(3000, 3100, t => t.Winch[2] = WinchState.Idle));
        Feed(winch, Readings.Between(3100, 3200));

        Assert.Equal(2u, ExpectMsg<LinkCommand>().Frame.ArmWinch.Winch);
        ExpectMsg<Device>(device => device.Health == Health.Ok);
    }

    [Fact]
    public void A_drive_error_fails_the_winch_actor_by_name()
    {
        var winch = Start(Props.Create(() => new WinchActor(bus, 1)));

        Feed(winch, Readings.Between(0, 100));
        Feed(winch, Readings.Between(
            100, 400, t => (t.Winch[1], t.AxisError[1], t.MotorError[1]) = (WinchState.Failed, 64, 4096)));

        Assert.Equal(
            "its drive reports axis MOTOR_FAILED, motor CURRENT_LIMIT_VIOLATION",
            ExpectMsg<DeviceFaultException>().Message);
    }

    [Fact]
    public void A_needed_drive_that_stays_silent_fails_with_its_remedy()
    {
        var winch = Start(Props.Create(() => new WinchActor(bus, 0)));

        winch.Tell(new DevicesNeeded { Winches = true });
        Feed(winch, Readings.Between(0, 2000, t => t.Winch[0] = WinchState.Silent));

        Assert.Contains("CAN wiring", ExpectMsg<DeviceFaultException>().Remedy);
    }

    [Fact]
    public void The_spray_actor_waits_for_an_absent_actuator_and_fails_when_a_present_one_goes()
    {
        bus.Subscribe(TestActor, typeof(Device));
        var spray = Start(Props.Create(() => new SprayActor(bus, SettingsFile.Defaults.Robot.Spray)));

        Feed(spray, Readings.Between(0, 5000, t => t.SprayAlive = false));
        Feed(spray, Readings.Between(5000, 5100));
        Feed(spray, Readings.Between(5100, 5200, t => t.SprayAlive = false));

        ExpectMsg<Device>(device => device.Health == Health.Standby);
        ExpectMsg<Device>(device => device.Health == Health.Ok);
        Assert.Contains("battery", ExpectMsg<DeviceFaultException>().Remedy);
    }

    [Fact]
    public void The_spray_actor_warns_once_of_a_can_that_is_nearly_empty()
    {
        bus.Subscribe(TestActor, typeof(PaintLeft), typeof(Event));
        var spray = Start(Props.Create(() => new SprayActor(bus, new SpraySpec { CanLasts = 100 })));

        foreach (var seconds in new[] { 25, 95, 96, 200 })
            spray.Tell(new CanInUse { Rgb = 0xff0000, SprayedS = seconds });

        Assert.Equal(0.75, ExpectMsg<PaintLeft>().Share, 9);
        ExpectMsg<PaintLeft>();
        Assert.Contains("#ff0000", ExpectMsg<Event>().Text);
        ExpectMsg<PaintLeft>();
        Assert.Equal(0, ExpectMsg<PaintLeft>().Share);
    }

    [Fact]
    public void The_link_shakes_hands_publishes_telemetry_and_fails_when_its_port_closes()
    {
        bus.Subscribe(TestActor, typeof(Reading));
        var port = new FakePort();
        Func<uint> epoch = () => Readings.Epoch;
        Start(Props.Create(() => new LinkActor(bus, port, SettingsFile.Defaults.Robot, epoch)));

        Assert.Equal(Hello.For(SettingsFile.Defaults.Robot), port.Frames.Take().Hello);
        byte[] bytes = [.. FrameWriter.Encode(
            LinkSessionTests.Welcome(Readings.Epoch)), .. FrameWriter.Encode(LinkSessionTests.Telemetry(40))];
        port.Deliver(new PortData { Data = ByteString.CopyFrom(bytes) });
        Assert.Equal(40u, ExpectMsg<Reading>().Telemetry.TimeMs);

        port.Deliver(new PortClosed { Reason = "unplugged" });
        Assert.Contains("unplugged", ExpectMsg<DeviceFaultException>().Message);
        AwaitCondition(() => port.IsDisposed);
    }

    [Theory]
    [InlineData("simulator", typeof(Done))]
    [InlineData("teensy40", typeof(Refused))]
    public void A_fault_is_injected_only_into_a_robot_that_says_it_is_simulated(string board, Type answer)
    {
        var (port, welcome) = (new FakePort(), LinkSessionTests.Welcome(Readings.Epoch));
        Func<uint> epoch = () => Readings.Epoch;
        var link = Start(Props.Create(() => new LinkActor(bus, port, SettingsFile.Defaults.Robot, epoch)));
        welcome.Welcome.Board = board;

        link.Tell(new PortData { Data = ByteString.CopyFrom(FrameWriter.Encode(welcome)) });
        link.Tell(new PortData { Data = ByteString.CopyFrom(FrameWriter.Encode(LinkSessionTests.Telemetry(40))) });
        link.Tell(new SimulatorRequest { Inject = new InjectedFault { Kind = FaultKind.Snag } });

        Assert.IsType(answer, ExpectMsg<IMessage>());
        Assert.Equal(answer == typeof(Done), port.Frames.Any(frame => frame.Simulator is not null));
    }

    private static void Feed(IActorRef actor, IEnumerable<Reading> readings)
    {
        foreach (var reading in readings)
            actor.Tell(reading);
    }

    /// <summary>Starts an actor whose failure comes to the test as a message.</summary>
    private IActorRef Start(Props props) =>
        ChildActorOf(props, new OneForOneStrategy(-1, -1, Caught, loggingEnabled: false));

    private Directive Caught(Exception error)
    {
        TestActor.Tell(error);
        return Directive.Stop;
    }

    private sealed class FakePort : IPortAddress, IPort
    {
        private readonly FrameReader<HostFrame> reader = new(HostFrame.Parser);

        public BlockingCollection<HostFrame> Frames { get; } = [];

        public Action<IMessage> Deliver { get; private set; } = _ => { };

        public bool IsDisposed { get; private set; }

        public IPort Open(Action<IMessage> deliver)
        {
            Deliver = deliver;
            return this;
        }

        public void Write(byte[] bytes) => reader.Read(bytes).ForEach(Frames.Add);

        public void Dispose() => IsDisposed = true;
    }
}
