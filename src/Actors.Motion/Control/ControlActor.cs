using Akka.Actor;
using Google.Protobuf;
using GtgActors.Devices;
using GtgActors.Motion.BringUp;
using GtgActors.Motion.Calibrating;
using GtgActors.Motion.Procedures;
using GtgActors.Planning.Model;

namespace GtgActors.Motion.Control;

/// <summary>
/// The one actor that moves the robot. It carries out one procedure at a time: a run that the job queue orders, or an
/// operator's manual operation. Any motion that no procedure accounts for is stopped.
/// </summary>
internal sealed class ControlActor : BusActor
{
    public const string Name = "control";

    private const int ReadingsPerReminder = 10;

    private readonly RobotSpec robot;
    private readonly ManualOperationRules rules;
    private ControlState state = new();

    public ControlActor(RobotBus bus, RobotSpec robot, Workspace workspace)
        : base(bus)
    {
        this.robot = robot;
        rules = new ManualOperationRules(robot, workspace);
        Subscribe<Reading>(Read);
        Subscribe<PoseCheck>(check => state = state with { Pose = check });
        Subscribe<Orders>(Obey);
        Subscribe<LinkDown>(_ => LoseLink());
        Subscribe<EmergencyStopRequest>(_ => Latch());
        Subscribe<DeviceList>(CheckDevices);
        Receive<IMessage>(BeginOperation, Accepts);
    }

    /// <summary>Whether an operator's request is for this actor, and not for the job queue.</summary>
    public static bool Accepts(IMessage request) => request is ResetRequest || Requests.IsManualOperation(request);

    protected override void PreStart() => Report(Name, Health.Ok);

    protected override void PostStop()
    {
        base.PostStop();
        Bus.Publish(new DevicesNeeded());
        if (state.Reading is not null)
            Bus.Command(state.Reading, ProcedureStep.Stop.Command!);
        EndOperation(Diagnosis.ActorFailed("The control actor failed."));
    }

    // Control checks the permit itself, because the job queue may be stuck on its journal when the permit runs out.
    private static bool HasLapsed(Work? work) =>
        work is { HasUntilMs: true } && Context.System.Scheduler.MonotonicClock.TotalMilliseconds >= work.UntilMs;

    private void Obey(Orders orders)
    {
        state = state.After(orders);
        state.PaintRun?.Follow(orders.Work);

        // Orders for a run that is over mean that the job queue has missed its report, or has yet to store it.
        if (state.LastReport is { } report && report.Run == orders.Work?.Run)
            Bus.Publish(report);
    }

    private void Read(Reading reading)
    {
        var isReminderDue = state.ReadingCount % ReadingsPerReminder == 0;
        state = state.After(reading);
        if (reading.Telemetry.Mode == Mode.EmergencyStop && !state.IsLatched)
            Latch();
        else if (state.FirmwareMustLatch)
            Bus.SendEmergencyStop();

        if (state.NewWork is { } work)
            state = state with { PaintRun = new PaintRun(work, robot) };
        if (HasLapsed(state.Orders?.Work))
            state.PaintRun?.RequestStop();
        var snapshot = new RobotSnapshot(reading, state.Pose);
        foreach (var batch in state.PaintRun?.Feed(snapshot) ?? [])
            Bus.Command(reading, new HostFrame { Knots = batch });
        if (state.AwaitedTicket is null && !state.FirmwareMustLatch)
            TakeStep(snapshot);
        if (isReminderDue)
            Remind();
    }

    private void TakeStep(RobotSnapshot snapshot)
    {
        var step = state.Procedure?.Next(snapshot) ?? state.IdleStep(snapshot.Telemetry);
        state = state.After(step);
        if (step.Command is { } command)
        {
            Bus.Command(snapshot.Reading, command, state.AwaitedTicket!.Value);
        }
        else if (step.IsOver && state.Operation is not null)
        {
            EndOperation(step.Obstacle);
        }
        else if (step.IsOver)
        {
            state = state with { LastReport = state.PaintRun!.Report(snapshot, step.Obstacle), PaintRun = null };
            Bus.Publish(state.LastReport);
        }
    }

    /// <summary>Repeats what the other actors must know, since any of them may have restarted.</summary>
    private void Remind()
    {
        Bus.Publish(state.Needs);
        if (state.IsLatched)
            Bus.Publish(new EmergencyStopLatch { Latched = true });
    }

    private void Latch()
    {
        state = state with { IsLatched = true };
        Bus.SendEmergencyStop();
        var passesCheck = state is { Operation.Procedure: ButtonCheck, Reading.Telemetry.ButtonDown: true };
        EndOperation(passesCheck ? null : Diagnosis.EmergencyStop);
        Remind();
    }

    private void Unlatch(IActorRef requester)
    {
        // A run that the e-stop interrupted must not go on, even if the job queue has yet to say so.
        if (state.IsLatched)
            state.PaintRun?.RequestStop();
        state = state with { IsLatched = false };
        Bus.Publish(new EmergencyStopLatch { Latched = false });
        requester.Tell(new Done());
    }

    private void LoseLink()
    {
        state = state with { Reading = null };
        Bus.Publish(new DevicesNeeded());
        EndOperation(Diagnosis.LinkLost);
    }

    private void CheckDevices(DeviceList list)
    {
        if (!state.IsResetting && list.Devices.FirstOrDefault(Escalation.HaltsMotion) is { } failed)
            EndOperation(Escalation.AdviceOn(failed));
    }

    private void BeginOperation(IMessage request)
    {
        var (procedure, refusal) = rules.Decide(request, state);
        if (procedure is null)
            Sender.Tell(refusal);
        else if (procedure is Resetting && !state.IsLatched)
            Unlatch(Sender);
        else
            state = state with { Operation = new ManualOperation(procedure, Sender) };
    }

    /// <param name="obstacle">Why the operation failed; null if it succeeded.</param>
    private void EndOperation(Advice? obstacle)
    {
        if (state.Operation is not var (procedure, requester))
            return;
        state = state with { Operation = null };
        if (obstacle is not null)
            requester.Tell(obstacle.ToRefusal());
        else if (procedure is Resetting)
            Unlatch(requester);
        else if (procedure is SurveyProcedure survey)
            requester.Tell(new SurveyRows(survey.Rows) { Simulated = state.Reading is { Simulated: true } });
        else
            requester.Tell(new Done());
    }
}
