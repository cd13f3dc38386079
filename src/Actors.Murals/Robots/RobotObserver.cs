using GtgActors.Motion;

namespace GtgActors.Murals.Robots;

/// <summary>What an agent last heard from its robot's own actors, with positions in the wall's coordinates.</summary>
internal sealed class RobotObserver(Frame frame, RobotSpec robot)
{
    // The advice of the robot or of its job says that the position is lost.
    private bool isAdvisedLost;

    // After a slip the firmware still trusts its zeros, and only the job's advice says that the position is lost. A
    // resume or a cancel clears that advice, so the loss is remembered here until the robot is homed.
    private bool needsHoming;

    /// <summary>Null without a link.</summary>
    public Telemetry? Telemetry { get; set; }

    public RobotStatus Status { get; private set; } = new();

    /// <summary>Null until the job queue has published it.</summary>
    public QueueHead? Head { get; private set; }

    public bool IsAtRest => Telemetry is { IsUnderWay: false };

    public bool IsLost => needsHoming || isAdvisedLost || Telemetry is { HasTrustedZeros: false };

    /// <summary>Null if it is not known. While holding, it is the set-point; the allowance covers the error.</summary>
    public Point? Position => Telemetry is null || IsLost ? null
        : Origin + (Telemetry.Mode == Mode.Holding ? (Telemetry.XFf, Telemetry.YFf) : (Telemetry.X, Telemetry.Y));

    /// <summary>Why the robot can take no work; null if it can.</summary>
    public Advice? ReasonUnavailable => this switch
    {
        { Status.Advice: { Cause: not Cause.Can } advice } => advice,
        { Telemetry: null } or { Head: null } => Diagnosis.NotConnected,
        { Head.Job: { Leased: false } own } => Diagnosis.Of(
            Cause.Plan, $"Its own job {own.Id} is unfinished.", "Cancel that, or finish it outside the fleet."),
        { IsLost: true, needsHoming: false, Head.Job.State: JobState.Recovering } =>
            Diagnosis.Of(Cause.Winch, "A drive rebooted, and it is finding its position again.", "Wait."),
        { IsLost: true } =>
            Diagnosis.Of(Cause.LostPosition, "Its position is not known.", Diagnosis.NotHomed.Remedy),
        _ => null,
    };

    private Point Origin => frame.Origin.ToPoint();

    public void Note(RobotStatus? status = null, QueueHead? head = null)
    {
        Status = status ?? Status;
        Head = head ?? Head;
        var wasAdvisedLost = isAdvisedLost;
        isAdvisedLost = new[] { Status.Advice, Head?.Job?.Advice }
            .Any(advice => advice?.Cause is Cause.LostPosition or Cause.BrokenCable);
        needsHoming |= isAdvisedLost && !wasAdvisedLost;
    }

    public void NoteHomed() => needsHoming = false;

    public FleetRobot Describe(string node)
    {
        var status = Status.Clone();
        status.Can = Head?.Mounted;
        var described = new FleetRobot { Name = frame.Name, Node = node, Status = status, Advice = ReasonUnavailable };
        if (Telemetry is { } now)
        {
            described.Tensions.AddRange(now.Torque.Select(torque => Math.Round(torque / robot.Winch.DrumRadius, 1)));
            described.TrackingError = now.IsInControl ? double.Hypot(now.X - now.XFf, now.Y - now.YFf) : 0;
        }

        return described;
    }

    public Spill ToWallCoordinates(Spill spill)
    {
        Vec2 Moved(Vec2 place) => (Origin + place.ToPoint()).ToVec2();
        return new Spill(spill) { At = Moved(spill.At), Min = Moved(spill.Min), Max = Moved(spill.Max) };
    }
}
