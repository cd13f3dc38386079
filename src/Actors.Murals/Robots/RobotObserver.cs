using GtgActors.Motion;
using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Robots;

/// <summary>What an agent last heard from its robot's own actors, in the wall's terms.</summary>
internal sealed class RobotObserver(Frame frame, RobotSpec robot)
{
    private bool isSaidLost;

    // After a slip the firmware still trusts its zeros, and only a job says otherwise, which a resume or a cancel ends.
    private bool needsHoming;

    /// <summary>Null without a link.</summary>
    public Telemetry? Telemetry { get; set; }

    public RobotStatus Status { get; private set; } = new();

    /// <summary>Null until the job queue has spoken.</summary>
    public QueueHead? Head { get; private set; }

    public bool IsAtRest => Telemetry is { IsUnderWay: false };

    public bool IsLost => needsHoming || isSaidLost || Telemetry?.Zero.Any(zero => zero != Zero.Trusted) == true;

    /// <summary>A robot that holds still is where it means to be. The allowance covers the difference.</summary>
    public Point? Position => Telemetry is null || IsLost ? null
        : Origin + (Telemetry.Mode == Mode.Holding ? (Telemetry.XFf, Telemetry.YFf) : (Telemetry.X, Telemetry.Y));

    /// <summary>Why the robot can take no work.</summary>
    public Advice? Hindrance => this switch
    {
        { Status.Advice: { Cause: not Cause.Can } advice } => advice,
        { Telemetry: null } or { Head: null } =>
            Diagnosis.Of(Cause.Link, "The robot is not connected.", "Check its power and cable."),
        { Head.Job: { Leased: false } own } => Diagnosis.Of(
            Cause.Plan, $"Its own job {own.Id} is unfinished.", "Cancel that, or finish it outside the fleet."),
        { IsLost: true, needsHoming: false, Head.Job.State: JobState.Recovering } =>
            Diagnosis.Of(Cause.Winch, "A drive rebooted, and it is finding its position again.", "Wait."),
        { IsLost: true } =>
            Diagnosis.Of(Cause.LostPosition, "Its position is not known.", Diagnosis.NotHomed.Remedy),
        _ => null,
    };

    private Point Origin => frame.Origin.ToPoint();

    public void Hear(RobotStatus? status = null, QueueHead? head = null)
    {
        (Status, Head) = (status ?? Status, head ?? Head);
        var wasSaidLost = isSaidLost;
        isSaidLost = new[] { Status.Advice, Head?.Job?.Advice }
            .Any(advice => advice?.Cause is Cause.LostPosition or Cause.BrokenCable);
        needsHoming |= isSaidLost && !wasSaidLost;
    }

    public void NoteHoming() => needsHoming = false;

    public FleetRobot Describe(string node)
    {
        var status = Status.Clone();
        status.Can = Head?.Mounted;
        var described = new FleetRobot { Name = frame.Name, Node = node, Status = status, Advice = Hindrance };
        if (Telemetry is { } now)
        {
            described.Tensions.AddRange(now.Torque.Select(torque => Math.Round(torque / robot.Winch.DrumRadius, 1)));
            described.TrackingError = now.IsInControl ? double.Hypot(now.X - now.XFf, now.Y - now.YFf) : 0;
        }

        return described;
    }

    public Spill OnTheWall(Spill spill)
    {
        Vec2 Moved(Vec2 place) => (Origin + place.ToPoint()).ToVec2();
        var moved = spill.Clone();
        (moved.At, moved.Min, moved.Max) = (Moved(spill.At), Moved(spill.Min), Moved(spill.Max));
        return moved;
    }
}
