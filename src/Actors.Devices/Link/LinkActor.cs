using Akka.Actor;

namespace GtgActors.Devices.Link;

/// <summary>
/// Owns the port for one epoch, which is one connection to the firmware. It fails when the robot falls silent, and
/// connects again when it is restarted.
/// </summary>
public sealed class LinkActor : BusActor, IWithTimers
{
    public const string Name = "link";

    // Silence is counted in timer ticks, so a stall of this host is not taken for silence of the robot.
    private const int SilentTicksAllowed = 20;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    private readonly FrameReader<RobotFrame> frames = new(RobotFrame.Parser);
    private readonly IPortAddress address;
    private readonly IPort port;
    private readonly LinkSession session;
    private Reading? latest;
    private int silentTicks;

    public LinkActor(RobotBus bus, IPortAddress address, RobotSpec robot, Func<uint> newEpoch)
        : base(bus)
    {
        var self = Self;
        this.address = address;
        port = address.Open(message => self.Tell(message, ActorRefs.NoSender));
        session = new LinkSession(newEpoch(), Hello.For(robot), frame => port.Write(FrameWriter.Encode(frame)));

        Subscribe<LinkCommand>(session.Submit);
        Receive<PortData>(Read);
        Receive<SimulatorRequest>(AskSimulator);
        Receive<LinkTimer>(_ => OnTick());
        Receive<PortClosed>(closed => throw Fault(closed.Reason));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Greet();

    protected override void PostStop()
    {
        base.PostStop();
        port.Dispose();
        Bus.Publish(new LinkDown());
    }

    private void Greet()
    {
        // A lone zero ends whatever half frame an earlier connection left in the robot's decoder.
        if (session.Welcome is null)
            port.Write([0]);
        session.Greet();
        Timers.StartSingleTimer(nameof(LinkTimer), new LinkTimer(), Tick);
    }

    private void OnTick()
    {
        if (++silentTicks > SilentTicksAllowed)
            throw Fault(session.Welcome is null ? "no answer from the robot" : "the robot fell silent");
        Greet();
    }

    private void Read(PortData bytes)
    {
        foreach (var frame in frames.Read(bytes.Data.Span))
        {
            // A moving robot answers a Hello only once it has stopped. Until then, its telemetry shows it is alive.
            if (frame.Telemetry is { Mode: Mode.Running or Mode.Stopping })
                silentTicks = 0;
            if (session.Receive(frame) is not { } reading)
                continue;
            silentTicks = 0;
            latest = reading;
            Report(Name, Health.Ok, $"{session.Welcome!.Board}, firmware {session.Welcome.FirmwareVersion}");
            Bus.Publish(reading);
        }
    }

    private void AskSimulator(SimulatorRequest request)
    {
        if (latest is not { Simulated: true })
        {
            Sender.Tell(Refused.NotSimulated);
            return;
        }

        session.Submit(new LinkCommand { Frame = new HostFrame { Epoch = latest.Epoch, Simulator = request } });
        Sender.Tell(new Done());
    }

    private DeviceFaultException Fault(string cause) =>
        new($"{address}: {cause}", "Check that the robot is on and connected, and that --link names it.");
}
