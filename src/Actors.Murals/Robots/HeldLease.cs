using GtgActors.Files;
using GtgActors.Motion.Storage;
using GtgActors.Murals.Space;
using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Robots;

/// <summary>
/// One lease, as its robot holds it. Once the robot has a reason to halt, nothing makes it move under this lease again,
/// and that is what lets the coordinator give the space to another.
/// </summary>
internal sealed class HeldLease(RobotOrders first)
{
    private readonly ConvexPolygon area = ConvexPolygon.Around(first.Area.Select(GeometryConversions.ToPoint));
    private long untilMs;
    private bool isMeasured;

    public string Mural => Orders.Mural;

    public Lease Lease => Orders.Lease;

    /// <summary>Names the lease's job, so that there is never a second.</summary>
    public string RequestId { get; } = RequestIdOf(first);

    /// <summary>The orders that its step was planned from.</summary>
    public RobotOrders Orders { get; set; } = first;

    public bool IsHalting { get; private set; }

    public LeaseStage Stage { get; private set; } = LeaseStage.Working;

    /// <summary>What the job queue last said of this lease; null until it has heard of it.</summary>
    public PermittedJob? Seen { get; private set; }

    public Permit Permit => new() { RequestId = RequestId, UntilMs = IsHalting ? 0 : untilMs };

    public bool NeedsJob => Seen is { Job: null } && !IsHalting;

    /// <summary>Of the plan that its job runs on, which may be from before a restart with other settings.</summary>
    public PaintedLength? Ruler { get; private set; }

    public static string RequestIdOf(RobotOrders orders) => $"{orders.Mural}/{orders.Lease.Token}";

    public void Halt() => IsHalting = true;

    /// <summary>The time counts from the report that these orders answer, so a delay can only shorten it.</summary>
    public void Renew(RobotOrders orders)
    {
        IsHalting |= orders.ValidS == 0;
        untilMs = Math.Max(untilMs, orders.Stamp.SentMs + (long)(orders.ValidS * 1000));
    }

    /// <summary>The way back from outside the area may lead through a neighbour, so it needs a new lease.</summary>
    public bool IsOutside(Point carriage) => area.DistanceTo(carriage) > Orders.Allowance;

    /// <summary>
    /// A halted job is left for as long as it has something to tell an operator. One whose plan no longer fits the
    /// robot has not: the next lease plans it anew.
    /// </summary>
    /// <param name="isOwn">Its plan was made in this life of the agent.</param>
    public WithdrawJob? Withdrawal(bool isOwn) =>
        Stage == LeaseStage.Halted && (Seen!.Paused is null || (Seen.Paused.Cause == Cause.Plan && !isOwn))
            ? new WithdrawJob { Id = Seen.Job.Id, EvenIfPaused = Seen.Paused is not null }
            : null;

    public void Measure(IJobFiles files)
    {
        if (isMeasured || !Lease.HasPaint || Seen?.Job is not { IsOver: false } job)
            return;
        isMeasured = true;
        try
        {
            Ruler = new PaintedLength(files.ReadPlan(job.Id).Legs[0].Knots);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InputException)
        {
            // The job's own queue says so. Its progress is then known in knots alone.
        }
    }

    /// <param name="isAtRest">The robot is connected, and says so.</param>
    public void See(PermittedJob news, bool isAtRest)
    {
        if (news.Permit.RequestId != RequestId)
            return;
        Seen = news;

        // Cans are changed at the can stop, under a lease of their own.
        IsHalting |= news.Paused is not null || (news.Job?.State == JobState.WaitingForCan && Lease.HasPaint);
        var stage = news switch
        {
            _ when news.Running || !isAtRest => LeaseStage.Working,
            { Job.State: JobState.Completed } => LeaseStage.Completed,
            { Job.IsOver: true } => LeaseStage.GivenUp,
            _ when !IsHalting || news.Permit.UntilMs != 0 => LeaseStage.Working,
            _ => news.Job is null ? LeaseStage.GivenUp : LeaseStage.Halted,
        };
        Stage = stage > Stage ? stage : Stage;
    }
}
