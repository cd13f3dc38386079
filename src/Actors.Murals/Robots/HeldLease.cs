using GtgActors.Files;
using GtgActors.Motion.Storage;
using GtgActors.Murals.Space;

namespace GtgActors.Murals.Robots;

/// <summary>
/// One lease, as its robot holds it. Once the robot has a reason to halt, nothing makes it move under this lease again,
/// and that is what lets the coordinator give the space to another.
/// </summary>
/// <param name="first">The first orders that named the lease.</param>
internal sealed class HeldLease(RobotOrders first)
{
    private readonly ConvexPolygon area = ConvexPolygon.Around(first.Area.Select(GeometryConversions.ToPoint));
    private long validUntilMs;
    private RobotOrders? plannedFrom;

    // What the job queue last said of this lease; null until the queue has had its permit.
    private PermittedJob? news;
    private bool hasTriedToMeasure;
    private PaintedLength? paintedLength;

    public string Mural => first.Mural;

    public ulong Token => first.Lease.Token;

    /// <summary>The request id of the lease's job, which keeps the queue from ever making a second.</summary>
    public string RequestId { get; } = StepJob.RequestIdOf(first);

    public bool HasBegunPlanning => plannedFrom is not null;

    /// <summary>Null until the step is planned.</summary>
    public StepJob? Job { get; private set; }

    public bool IsHalting { get; private set; }

    public LeaseStage Stage { get; private set; } = LeaseStage.Working;

    public Permit Permit => new() { RequestId = RequestId, UntilMs = IsHalting ? 0 : validUntilMs };

    public bool NeedsJob => news is { Job: null } && !IsHalting;

    /// <summary>In the robot's own coordinates.</summary>
    public IEnumerable<Spill> Spills => PaintJob?.Spills ?? [];

    /// <summary>
    /// The request that cancels the job once it has halted. A paused job stays, for an operator to see why. The
    /// exception is one whose plan is from before a restart and does not fit the robot: the next lease plans it anew.
    /// </summary>
    public WithdrawJob? Withdrawal => Stage == LeaseStage.Halted
        && (news!.Paused is null || (news.Paused.Cause == Cause.Plan && Job?.Id is null))
            ? new WithdrawJob { Id = news.Job.Id, EvenIfPaused = news.Paused is not null }
            : null;

    private Job? PaintJob => first.Lease.HasPaint ? news?.Job : null;

    public void Halt() => IsHalting = true;

    /// <summary>The time counts from the report that these orders answer, so a delay can only shorten it.</summary>
    public void Renew(RobotOrders orders)
    {
        IsHalting |= orders.ValidS == 0;
        validUntilMs = Math.Max(validUntilMs, orders.Stamp.SentMs + (long)(orders.ValidS * 1000));
    }

    /// <summary>Returns true once, for the first orders that carry all that is needed to plan the step.</summary>
    public bool TryBeginPlanning(RobotOrders orders)
    {
        if (HasBegunPlanning || (orders.Lease.HasPaint && orders.Task is null))
            return false;
        plannedFrom = orders;
        return true;
    }

    public void AcceptPlan(Plan plan) => Job = new StepJob(plannedFrom ?? first, plan);

    public bool IsOutside(Point carriage) => area.DistanceTo(carriage) > first.Allowance;

    /// <summary>
    /// Measures the plan that the queue is painting. That is read from the job's files only if the job is from before
    /// a restart, when the settings may have been different.
    /// </summary>
    public void MeasurePlan(IJobFiles files)
    {
        if (hasTriedToMeasure || PaintJob is not { IsOver: false } queued)
            return;
        hasTriedToMeasure = true;
        try
        {
            paintedLength = queued.Id == Job?.Id ? Job.PaintedLength : new(files.ReadPlan(queued.Id).Legs[0].Knots);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InputException)
        {
            // The job queue reports the unreadable plan itself. Progress is then known in knots alone.
        }
    }

    /// <summary>Null unless the lease is to paint, and its job is in the queue.</summary>
    public TaskProgress? Progress()
    {
        if (PaintJob is not { } job)
            return null;
        var knots = (uint)Math.Round(job.DurationS / Knots.Step) + 1;
        var progress = new TaskProgress { PaintedUntil = news!.PaintedUntil, Knots = knots };
        paintedLength?.AddShare(progress);
        return progress;
    }

    /// <param name="isAtRest">The robot is connected, and its telemetry says that it is at rest.</param>
    public void Note(PermittedJob latest, bool isAtRest)
    {
        if (latest.Permit.RequestId != RequestId)
            return;
        news = latest;

        // A painting job that asks for a can halts, since cans are changed at the can stop, under a lease of their own.
        IsHalting |= news.Paused is not null || PaintJob?.State == JobState.WaitingForCan;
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
