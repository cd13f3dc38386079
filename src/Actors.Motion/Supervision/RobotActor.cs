using System.Linq.Expressions;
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

/// <summary>Supervises one robot's actors with back-off, and passes each request to the one that answers it.</summary>
public sealed class RobotActor : BusActor
{
    private const string RealTimeDispatcher = "gtg.robot-dispatcher";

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

    /// <summary>The path of the child with this name, relative to its robot's actor.</summary>
    public static string PathOf(string name) => name == StatusActor.Name ? name : $"{name}-backoff-*/{name}";

    protected override SupervisorStrategy SupervisorStrategy() => new AlwaysRestart().Create();

    // Akka would stop the children in the order of a hash, which differs from one process to the next.
    protected override void PreRestart(Exception reason, object message)
    {
        foreach (var actor in children.Values.Select(child => child.Actor).OfType<IActorRef>())
            Context.Stop(actor);
        base.PreRestart(reason, message);
    }

    private static IEnumerable<(string, Props)> Children(RobotBus bus, RobotSetup setup)
    {
        var robot = setup.Settings.Robot;
        var workspace = Workspace.Of(robot);
        Func<uint> newEpoch = setup.NewId;
        yield return (LinkActor.Name, RealTime(() => new LinkActor(bus, setup.Address, robot, newEpoch)));
        foreach (var winch in Enumerable.Range(0, Knots.Winches))
            yield return (WinchActor.NameOf(winch), RealTime(() => new WinchActor(bus, winch)));
        yield return (SprayActor.Name, RealTime(() => new SprayActor(bus, robot.Spray)));
        yield return (EstimatorActor.Name, RealTime(() => new EstimatorActor(bus, robot)));
        yield return (ControlActor.Name, RealTime(() => new ControlActor(bus, robot, workspace)));
        yield return (JobsActor.Name, Props.Create(() => new JobsActor(bus, setup)));
    }

    private static Props RealTime<T>(Expression<Func<T>> create)
        where T : ActorBase => Props.Create(create).WithDispatcher(RealTimeDispatcher);

    private void Start(string name)
    {
        var child = children[name];
        var log = Context.GetLogger();
        var strategy = new OneForOneStrategy(-1, -1, error => Stop(log, name, error), loggingEnabled: false);
        var restarting = Refused.Unavailable($"The {name} actor is restarting. See 'gtg robot status'.");
        var backoff = RestartBackoff.For(child.Props, name, restart, whileStopped: restarting)
            .WithSupervisorStrategy(strategy)
            .WithManualReset();
        child.Actor = Context.ActorOf(BackoffSupervisor.Props(backoff), $"{name}-backoff-{child.Starts++}");
    }

    // This runs in the back-off supervisor, so it must touch none of this actor's changing state.
    private Directive Stop(ILoggingAdapter log, string name, Exception error)
    {
        var fault = error.GetBaseException() as DeviceFaultException;

        // Only a bug is logged with its stack trace. A device's fault and a damaged journal explain themselves.
        if (fault is null && error.GetBaseException() is not InvalidDataException)
            log.Error(error, "{Device:l} failed unexpectedly.", name);
        var cause = fault?.Message ?? $"{error.GetBaseException().GetType().Name}: {error.GetBaseException().Message}";
        Bus.Publish(
            new DeviceFailed { Name = name, Cause = cause, Remedy = fault?.Remedy ?? "Report this with the log." });
        return Directive.Stop;
    }

    private void Update(Device report)
    {
        var child = children[report.Name];
        if (child.Actor is null)
            return;
        if (report.Health == Health.Ok && child.IsRecovering)
            Bus.Announce(Severity.Info, report.Name, "Recovered.");
        child.IsRecovering &= report.Health != Health.Ok;
        Publish(child, report.Health, report.Detail, "");
    }

    private void CountFailure(DeviceFailed failure)
    {
        var child = children[failure.Name];
        var now = Context.System.Scheduler.MonotonicClock;
        var isTooMany = child.Escalation.Count(now, hasRecovered: !child.IsRecovering);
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

        child.IsRecovering = true;
        child.Restarts++;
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

    // The link, control and jobs each get the e-stop directly, so that none depends on another to pass it on.
    private void EmergencyStop(EmergencyStopRequest request)
    {
        Bus.SendEmergencyStop();
        Bus.Publish(request);
        Sender.Tell(new Done());
    }

    private void Route(IMessage request)
    {
        var isForControl = ControlActor.Accepts(request);
        if (isForControl || request is ResumeJobRequest)
            RestartFailedChildren();
        children[isForControl ? ControlActor.Name : JobsActor.Name].Actor!.Forward(request);
    }

    private void RestartFailedChildren()
    {
        foreach (var (name, child) in children.Where(pair => pair.Value.Actor is null))
        {
            child.Escalation.Reset();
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

        /// <summary>Numbers its supervisors, since a stopped one may still hold its name.</summary>
        public int Starts { get; set; }

        public uint Restarts { get; set; }

        /// <summary>It has failed, and has not reported good health since.</summary>
        public bool IsRecovering { get; set; }
    }
}
