using Akka.Actor;
using GtgActors.Devices;
using GtgActors.Files;
using GtgActors.Motion.BringUp;
using GtgActors.Motion.Procedures;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;

namespace GtgActors.Motion.Control;

/// <summary>
/// The one actor that moves the robot. It carries out one procedure at a time: a run that the job queue orders, or an
/// operator's errand. Any motion that no procedure accounts for is stopped.
/// </summary>
internal sealed class ControlActor : BusActor
{
    public const string Name = "control";

    private const int ReadingsPerReminder = 10;

    private readonly RobotSettings settings;
    private readonly Workspace workspace;
    private Reading? reading;
    private PoseCheck? pose;
    private Orders? orders;
    private uint? awaitedTicket;
    private int readings;
    private bool isLatched;
    private Advice? lastObstacle;
    private PaintRun? paintRun;
    private WorkEnded? ended;
    private (IProcedure Procedure, IActorRef Operator)? errand;

    public ControlActor(RobotBus bus, RobotSettings settings, Workspace workspace)
        : base(bus)
    {
        (this.settings, this.workspace) = (settings, workspace);
        Subscribe<Reading>(Read);
        Subscribe<PoseCheck>(check => pose = check);
        Subscribe<Orders>(Obey);
        Subscribe<LinkDown>(_ => LoseLink());
        Subscribe<EmergencyStopRequest>(_ => Latch());
        Subscribe<DeviceList>(CheckDevices);
        Receive<ResetRequest>(_ => Begin(new Resetting()));
        ReceiveErrand<HomeRequest>(Home);
        Receive<JogRequest>(Jog);
        ReceiveErrand<CheckRequest>(request => Begin(BringUpProcedures.For(request, settings.Robot)));
        ReceiveErrand<CalibrateMotorRequest>(request =>
            Begin(BringUpProcedures.For(request, isReal: reading is { Simulated: false })));
        ReceiveErrand<TensionRequest>(request => Begin(BringUpProcedures.For(request, settings.Robot.Winch)));
    }

    private IProcedure? Current => errand?.Procedure ?? paintRun;

    private bool IsLost => lastObstacle?.Cause == Cause.LostPosition;

    protected override void PreStart() => Report(Name, Health.Ok);

    protected override void PostStop()
    {
        base.PostStop();
        Bus.Publish(new DevicesNeeded());
        if (reading is not null)
            Bus.Command(reading, ProcedureStep.Stop.Command!);
        EndErrand(Diagnosis.ActorFailed("The control actor failed."));
    }

    // Checked here, because the job queue may be stuck on its journal when a lease runs out.
    private static bool HasLapsed(Work? work) =>
        work is { HasUntilMs: true } && Context.System.Scheduler.MonotonicClock.TotalMilliseconds >= work.UntilMs;

    private void ReceiveErrand<T>(Action<T> begin) => Receive<T>(request =>
    {
        try
        {
            begin(request);
        }
        catch (InputException error)
        {
            Refuse(Refused.Types.Reason.BadInput, error.Message);
        }
    });

    private void Obey(Orders next)
    {
        isLatched |= orders is null && next.EmergencyStop;
        orders = next;
        if (paintRun is not null && (next.Work?.Run != paintRun.Run || next.Work.Stop))
            paintRun.RequestStop();
        if (ended is not null && ended.Run == next.Work?.Run)
            Bus.Publish(ended);
    }

    private void Read(Reading next)
    {
        if (next.Epoch != reading?.Epoch || next.ObeyedTicket == awaitedTicket)
            awaitedTicket = null;
        reading = next;
        var snapshot = new RobotSnapshot(next, pose);
        var isStopped = next.Telemetry.Mode == Mode.EmergencyStop;
        if (isStopped && !isLatched)
            Latch();
        else if (isLatched && !isStopped && errand?.Procedure is not Resetting)
            SendEmergencyStop();

        if (Current is null && orders?.Work is { } work && work.Run != ended?.Run)
            paintRun = new PaintRun(work, settings);
        if (HasLapsed(orders?.Work))
            paintRun?.RequestStop();
        foreach (var batch in paintRun?.Feed(snapshot) ?? [])
            Bus.Command(next, new HostFrame { Knots = batch });
        if (awaitedTicket is null)
            Advance(snapshot);
        if (readings++ % ReadingsPerReminder == 0)
            Remind();
    }

    private void Advance(RobotSnapshot snapshot)
    {
        // Until the firmware has latched too, nothing is asked of it.
        if (isLatched && snapshot.Telemetry.Mode != Mode.EmergencyStop && errand?.Procedure is not Resetting)
            return;
        var step = Current?.Next(snapshot) ?? Idle(snapshot.Telemetry);
        lastObstacle = Current is null ? lastObstacle : step.Obstacle;
        if (step.Command is { } command)
        {
            awaitedTicket = snapshot.Reading.ObeyedTicket + 1;
            Bus.Command(snapshot.Reading, command, awaitedTicket.Value);
        }
        else if (step.IsOver && errand is not null)
        {
            EndErrand(step.Obstacle);
        }
        else if (step.IsOver)
        {
            (ended, paintRun) = (paintRun!.Report(snapshot, step.Obstacle), null);
            Bus.Publish(ended);
        }
    }

    // Taut winches pull, and holding ones follow their encoders. Once lost, they must only grip.
    private ProcedureStep Idle(Telemetry telemetry) => telemetry switch
    {
        { Mode: Mode.Holding } when IsLost => ProcedureStep.Send(new HostFrame { Tension = new Tension() }),
        { Mode: Mode.Taut } when IsLost => ProcedureStep.Stop,
        { IsUnderWay: true, Mode: not Mode.Stopping } => ProcedureStep.Stop,
        _ => ProcedureStep.Wait,
    };

    private void Remind()
    {
        Bus.Publish(isLatched ? new DevicesNeeded() : Current?.Needs ?? new DevicesNeeded());
        if (isLatched)
            Bus.Publish(new EmergencyStopLatch { Latched = true });
    }

    private void Latch()
    {
        isLatched = true;
        SendEmergencyStop();
        var wasAwaited = errand?.Procedure is ButtonCheck && reading is { Telemetry.ButtonDown: true };
        EndErrand(wasAwaited ? null : Diagnosis.EmergencyStop);
        Remind();
    }

    private void SendEmergencyStop() =>
        Bus.Publish(new LinkCommand { Frame = new HostFrame { EmergencyStop = new EmergencyStop() } });

    private void LoseLink()
    {
        reading = null;
        Bus.Publish(new DevicesNeeded());
        EndErrand(Diagnosis.LinkLost);
    }

    private void CheckDevices(DeviceList list)
    {
        if (errand?.Procedure is not Resetting && list.Devices.FirstOrDefault(Escalation.HaltsMotion) is { } failed)
            EndErrand(Escalation.AdviceOn(failed));
    }

    private void Home(HomeRequest request)
    {
        var at = request.At ?? settings.Robot.Home;
        if (request.Lengths.Count > 0)
        {
            var (position, theta, _) = BringUpProcedures.PoseFrom(request, settings.Robot);
            if (IsReachable(position))
                Begin(new Homing(new Vec2 { X = position.X, Y = position.Y }, theta));
        }
        else if (request.At is null && reading is { Simulated: false })
        {
            Refuse(Refused.Types.Reason.BadInput, "Homing zeroes the cables where the carriage is now. Have someone "
                + $"hold it upright at a known place, and name that place: --at {at.X},{at.Y}");
        }
        else if (IsReachable(new Point(at.X, at.Y)))
        {
            Begin(new Homing(at));
        }
    }

    private void Jog(JogRequest request)
    {
        var telemetry = reading?.Telemetry ?? new Telemetry();
        var here = telemetry.IsInControl
            ? new Point(telemetry.XFf, telemetry.YFf)
            : new Point(telemetry.X, telemetry.Y);
        var target = request.To is { } to
            ? new Point(to.X, to.Y)
            : here + new Point(request.By?.X ?? 0, request.By?.Y ?? 0);
        if (request.To is null && telemetry.Zero.Any(zero => zero != Zero.Trusted))
            Refuse(Refused.Types.Reason.NotNow, "The carriage's position is not known. Home the robot first.");
        else if (IsReachable(target))
            Begin(new Approach(target));
    }

    private bool IsReachable(Point target)
    {
        if (workspace.Contains(target))
            return true;
        Refuse(Refused.Types.Reason.BadInput, $"{target} is outside the workspace. See 'gtg workspace'.");
        return false;
    }

    private void Begin(IProcedure procedure)
    {
        if (reading is null || orders is null)
            Refuse(Refused.Types.Reason.Unavailable, "The robot is not connected.");
        else if (isLatched && procedure is not Resetting)
            Refuse(Refused.Types.Reason.NotNow, $"{Diagnosis.EmergencyStop.What} {Diagnosis.EmergencyStop.Remedy}");
        else if (!isLatched && procedure is Resetting)
            Cleared(Sender);
        else if (errand is not null || (paintRun is not null && procedure is not Resetting))
            Refuse(Refused.Types.Reason.NotNow, "The robot is busy. Pause its job, or wait.");
        else
            errand = (procedure, Sender);
    }

    private void EndErrand(Advice? obstacle)
    {
        if (errand is not var (procedure, requester))
            return;
        errand = null;
        if (obstacle is not null)
            requester.Tell(
                new Refused { Reason = Refused.Types.Reason.NotNow, Message = $"{obstacle.What} {obstacle.Remedy}" });
        else if (procedure is Resetting)
            Cleared(requester);
        else
            requester.Tell(new Done());
    }

    private void Cleared(IActorRef requester)
    {
        // A run that the e-stop interrupted must not go on, even if the job queue has yet to say so.
        if (isLatched)
            paintRun?.RequestStop();
        isLatched = false;
        Bus.Publish(new EmergencyStopLatch { Latched = false });
        requester.Tell(new Done());
    }

    private void Refuse(Refused.Types.Reason reason, string message) =>
        Sender.Tell(new Refused { Reason = reason, Message = message });
}
