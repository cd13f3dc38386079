using Akka.Actor;
using GtgActors.Motion.Procedures;

namespace GtgActors.Motion.Control;

/// <summary>What an operator asked for outside any job, such as a jog, homing or a reset.</summary>
/// <param name="Requester">Is answered when the procedure ends.</param>
internal sealed record ManualOperation(IProcedure Procedure, IActorRef Requester);

/// <summary>
/// All that the control actor knows. The record is immutable, but the procedures in it are state machines that advance
/// in place.
/// </summary>
internal sealed record ControlState
{
    /// <summary>The latest reading; null without a link.</summary>
    public Reading? Reading { get; init; }

    public int ReadingCount { get; private init; }

    /// <summary>The estimator's latest check.</summary>
    public PoseCheck? Pose { get; init; }

    /// <summary>The job queue's latest orders; null until the first arrive.</summary>
    public Orders? Orders { get; private init; }

    /// <summary>The ticket of the last command, until a reading shows that the firmware has obeyed it.</summary>
    public uint? AwaitedTicket { get; private init; }

    /// <summary>The host's own e-stop latch, which outlasts a reset of the Teensy.</summary>
    public bool IsLatched { get; init; }

    public ManualOperation? Operation { get; init; }

    public PaintRun? PaintRun { get; init; }

    /// <summary>The report on the last run, kept so that the run is never begun again.</summary>
    public WorkEnded? LastReport { get; init; }

    /// <summary>The procedure that commands the robot. Only a reset can be under way together with a run.</summary>
    public IProcedure? Procedure => Operation?.Procedure ?? PaintRun;

    public bool IsResetting => Operation?.Procedure is Resetting;

    /// <summary>The work that is ordered and has yet to be begun, if the robot is free for it.</summary>
    public Work? NewWork => Procedure is null && Orders?.Work is { } work && work.Run != LastReport?.Run ? work : null;

    /// <summary>The host is latched and the firmware is not. It is sent the e-stop, and no other command.</summary>
    public bool FirmwareMustLatch => IsLatched && Reading?.Telemetry.Mode != Mode.EmergencyStop && !IsResetting;

    public DevicesNeeded Needs => IsLatched ? new DevicesNeeded() : Procedure?.Needs ?? new DevicesNeeded();

    /// <summary>Whether the last procedure failed because the carriage's position cannot be trusted.</summary>
    private bool IsPositionLost { get; init; }

    /// <summary>The first orders restore an e-stop from the journal. Later orders lag behind this latch.</summary>
    public ControlState After(Orders orders) => this with
    {
        Orders = orders,
        IsLatched = IsLatched || (Orders is null && orders.EmergencyStop),
    };

    /// <summary>A new epoch voids the awaited command, so the wait for it ends too.</summary>
    public ControlState After(Reading reading) => this with
    {
        Reading = reading,
        ReadingCount = ReadingCount + 1,
        AwaitedTicket = reading.Epoch != Reading?.Epoch || reading.ObeyedTicket == AwaitedTicket ? null : AwaitedTicket,
    };

    public ControlState After(ProcedureStep step) => this with
    {
        IsPositionLost = Procedure is null ? IsPositionLost : step.Obstacle?.Cause == Cause.LostPosition,
        AwaitedTicket = step.Command is null ? null : Reading!.ObeyedTicket + 1,
    };

    /// <summary>What to do when no procedure is under way.</summary>
    public ProcedureStep IdleStep(Telemetry telemetry) => telemetry switch
    {
        // Holding winches follow their encoders, and taut ones keep pulling. With the position lost, either could drag
        // the carriage away, so the robot is taken from holding to taut, and from there to a halt.
        { Mode: Mode.Holding } when IsPositionLost => ProcedureStep.Send(new HostFrame { Tension = new Tension() }),
        { Mode: Mode.Taut } when IsPositionLost => ProcedureStep.Stop,
        { IsUnderWay: true, Mode: not Mode.Stopping } => ProcedureStep.Stop,
        _ => ProcedureStep.Wait,
    };
}
