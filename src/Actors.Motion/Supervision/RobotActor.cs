using Akka.Actor;
using Akka.Event;
using Akka.Pattern;
using Google.Protobuf;
using GtgActors.Devices;
using GtgActors.Devices.Link;
using GtgActors.Devices.Spray;
using GtgActors.Devices.Winches;
using GtgActors.Motion.Control;
using GtgActors.Motion.Estimation;
using GtgActors.Motion.Jobs;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Model;

namespace GtgActors.Motion.Supervision;

/// <summary>
/// One robot: it supervises the robot's actors with back-off, and is the door for an operator's requests.
/// </summary>
internal sealed class RobotActor : BusActor
{
    private const string Dispatcher = "gtg.robot-dispatcher";

    private readonly RestartSettings restart;
    private readonly OrderedDictionary<string, Child> children = [];
    private readonly IActorRef status;

    public RobotActor(RobotBus bus, RobotSetup setup)
        : base(bus)
    {
        restart = setup.Settings.Runtime.Restart;
        Subscribe<Device>(Update);
        Subscribe<DeviceFailed>(CountFailure);
        Receive<GetStatusRequest>(AnswerStatus);
        Receive<EmergencyStopRequest>(EmergencyStop);
        Receive<SimulatorRequest>(request => children[LinkActor.Name].Actor!.Forward(request));
        Receive<IMessage>(Route);

        status = Context.ActorOf(Props.Create(() => new StatusActor(bus, setup.LogPrefix)), StatusActor.Name);
        foreach (var (name, props) in Children(bus, setup))
        {
            children[name] = new Child(
                props, new Escalation(restart), new Device { Name = name, Health = Health.Standby });
            Start(name);
        }
    }

    public static Props PropsFor(RobotBus bus, RobotSetup setup) => Props.Create(() => new RobotActor(bus, setup));

    /// <summary>Where the actor of this name is, from its robot.</summary>
    public static string PathOf(string name) => name == StatusActor.Name ? name : $"{name}-backoff-*/{name}";

    protected override SupervisorStrategy SupervisorStrategy() => new AlwaysRestart().Create();

    // Akka would stop them in the order of a hash, which differs from one process to the next.
    protected override void PreRestart(Exception reason, object message)
    {
        foreach (var actor in children.Values.Select(child => child.Actor).OfType<IActorRef>())
            Context.Stop(actor);
        base.PreRestart(reason, message);
    }

    private static IEnumerable<(string, Props)> Children(RobotBus bus, RobotSetup setup)
    {
        var (settings, workspace) = (setup.Settings, Workspace.Of(setup.Settings.Robot));
        Func<uint> newEpoch = setup.NewId;
        yield return (LinkActor.Name, Fast(
            Props.Create(() => new LinkActor(bus, setup.Address, settings.Robot, newEpoch))));
        foreach (var winch in Enumerable.Range(0, Knots.Winches))
            yield return (WinchActor.NameOf(winch), Fast(Props.Create(() => new WinchActor(bus, winch))));
        yield return (SprayActor.Name, Fast(Props.Create(() => new SprayActor(bus, settings.Robot.Spray))));
        yield return (EstimatorActor.Name, Fast(Props.Create(() => new EstimatorActor(bus, settings))));
        yield return (ControlActor.Name, Fast(Props.Create(() => new ControlActor(bus, settings, workspace))));
        yield return (JobsActor.Name, Props.Create(() => new JobsActor(bus, setup)));
    }

    private static Props Fast(Props props) => props.WithDispatcher(Dispatcher);

    private void Start(string name)
    {
        var (child, bus, log) = (children[name], Bus, Context.GetLogger());
        var strategy = new OneForOneStrategy(-1, -1, error => Stop(bus, log, name, error), loggingEnabled: false);
        var restarting = Refused.Unavailable($"The {name} actor is restarting. See 'gtg robot status'.");
        var backoff = RestartBackoff.For(child.Props, name, restart, whileStopped: restarting)
            .WithSupervisorStrategy(strategy)
            .WithManualReset();
        child.Actor = Context.ActorOf(BackoffSupervisor.Props(backoff), $"{name}-backoff-{child.Starts++}");
    }

    // Runs in the back-off supervisor, which starts a stopped child again after its delay.
    private static Directive Stop(RobotBus bus, ILoggingAdapter log, string name, Exception error)
    {
        var fault = error.GetBaseException() as DeviceFaultException;

        // A damaged journal has a message of its own, and is no bug.
        if (fault is null && error.GetBaseException() is not InvalidDataException)
            log.Error(error, "{Device:l} failed unexpectedly.", name);
        var cause = fault?.Message ?? $"{error.GetBaseException().GetType().Name}: {error.GetBaseException().Message}";
        bus.Publish(
            new DeviceFailed { Name = name, Cause = cause, Remedy = fault?.Remedy ?? "Report this with the log." });
        return Directive.Stop;
    }

    private void Update(Device report)
    {
        var child = children[report.Name];
        if (child.Actor is null)
            return;
        if (report.Health == Health.Ok && child.IsAiling)
            Bus.Announce(Severity.Info, report.Name, "Recovered.");
        child.IsAiling &= report.Health != Health.Ok;
        Publish(child, report.Health, report.Detail, "");
    }

    private void CountFailure(DeviceFailed failure)
    {
        var child = children[failure.Name];
        var isTooMany = child.Escalation.Count(Context.System.Scheduler.MonotonicClock, hasRecovered: !child.IsAiling);
        if (child.Escalation.RecentFailures == 1)
            child.Actor?.Tell(BackoffSupervisor.Reset.Instance);
        var health = isTooMany ? Health.Failed : Health.Restarting;
        if (health != child.Device.Health || failure.Cause != child.Device.Detail)
        {
            var text = isTooMany
                ? $"Keeps failing: {failure.Cause}. {failure.Remedy}"
                : $"Failed: {failure.Cause}. Restarting.";
            Bus.Announce(isTooMany ? Severity.Error : Severity.Warning, failure.Name, text.Replace("..", "."));
        }

        (child.IsAiling, child.Restarts) = (true, child.Restarts + 1);
        Publish(child, health, failure.Cause, failure.Remedy);
        if (!Escalation.HaltsMotion(child.Device) || child.Actor is null)
            return;
        Context.Stop(child.Actor);
        child.Actor = null;
    }

    private void Publish(Child child, Health health, string detail, string remedy)
    {
        child.Device = new Device
        {
            Name = child.Device.Name,
            Health = health,
            Detail = detail,
            Remedy = remedy,
            Restarts = child.Restarts,
        };
        Bus.Publish(ListDevices());
    }

    private DeviceList ListDevices() => new() { Devices = { children.Values.Select(each => each.Device) } };

    // The list is published only when it changes, so a status actor that has restarted would not have it.
    private void AnswerStatus(GetStatusRequest request)
    {
        status.Tell(ListDevices());
        status.Forward(request);
    }

    // The link, control and jobs each hear it directly, so that it needs no two of them to be well.
    private void EmergencyStop(EmergencyStopRequest request)
    {
        Bus.Publish(new LinkCommand { Frame = new HostFrame { EmergencyStop = new EmergencyStop() } });
        Bus.Publish(request);
        Sender.Tell(new Done());
    }

    private void Route(IMessage request)
    {
        var isForControl = request is ResetRequest || Requests.IsManualOperation(request);
        if (isForControl || request is ResumeJobRequest)
            GiveAnotherTry();
        children[isForControl ? ControlActor.Name : JobsActor.Name].Actor!.Forward(request);
    }

    private void GiveAnotherTry()
    {
        foreach (var (name, child) in children.Where(pair => pair.Value.Actor is null))
        {
            child.Escalation.Forgive();
            Start(name);
            Publish(child, Health.Restarting, child.Device.Detail, child.Device.Remedy);
        }
    }

    private sealed class Child(Props props, Escalation escalation, Device device)
    {
        public Props Props { get; } = props;

        public Escalation Escalation { get; } = escalation;

        public Device Device { get; set; } = device;

        /// <summary>Its back-off supervisor; null once it has failed for good.</summary>
        public IActorRef? Actor { get; set; }

        public int Starts { get; set; }

        public uint Restarts { get; set; }

        public bool IsAiling { get; set; }
    }
}
