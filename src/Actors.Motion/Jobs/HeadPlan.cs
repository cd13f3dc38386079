using Akka.Actor;
using GtgActors.Files;
using GtgActors.Motion.Storage;
using GtgActors.Planning.Plans;

namespace GtgActors.Motion.Jobs;

/// <summary>The plan of the job at the head of the queue: the only one held in memory.</summary>
internal sealed class HeadPlan(IJobFiles files, IActorRef planner, RobotSpec robot)
{
    private const int LongPlanKnots = 60_000;

    private string? jobId;
    private MakePlan? pending;

    public Plan? Plan { get; private set; }

    /// <summary>Why the job cannot go on with the plan that it has.</summary>
    public Advice? Problem { get; private set; }

    /// <summary>Loads a new head job's plan. If it has no usable one and has not started, it is planned.</summary>
    public void Follow(JobRecord? job, bool hasStarted)
    {
        if (job?.Id == jobId)
            return;
        Forget();
        jobId = job?.Id;
        if (job is null)
            return;
        if (job.Plan is not null)
            Try(() => Load(job.Id));

        // Loading a long plan leaves several times its size in garbage, and painting allocates too little to trigger a
        // collection soon. Before a job the robot is at rest, so the collector's pause does no harm.
        if (job.Plan?.KnotCount > LongPlanKnots)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        if (Plan is not null || hasStarted)
            return;
        Problem = null;
        Try(() => pending = new MakePlan { Id = job.Id, Request = files.ReadRequest(job.Id) });
        Remind();
    }

    /// <summary>Makes the next <see cref="Follow"/> start afresh.</summary>
    public void Forget()
    {
        if (pending is not null)
            planner.Tell(new CancelPlan { Id = pending.Id });
        jobId = null;
        pending = null;
        Plan = null;
        Problem = null;
    }

    /// <summary>Asks again, in case the planner restarted and forgot.</summary>
    public void Remind()
    {
        if (pending is not null)
            planner.Tell(pending);
    }

    /// <summary>The entry that the planner's answer leads to; null for an answer that nobody waits for.</summary>
    public JournalEntry? Accept(PlanMade made)
    {
        if (made.Id != pending?.Id)
            return null;
        pending = null;
        Try(() => files.Write(made.Id, made.Plan));
        Plan = Problem is null ? made.Plan : null;
        return Plan is null ? null : new JournalEntry { Planned = PlanOutline.Of(Plan) };
    }

    public JournalEntry? Accept(PlanRefused refused, JobRecord? head)
    {
        if (refused.Id != pending?.Id)
            return null;
        pending = null;

        // Failing the job would start the next one, while its operator takes the queue to be paused.
        if (refused.BadInput && head is { Submitted.Leased: false } and ({ Paused: not null } or { WasResumed: true }))
        {
            Problem = Diagnosis.Of(
                Cause.Plan,
                $"The job cannot be planned for the robot's settings. {refused.Reason}",
                "Cancel it, which lets the next job start, and submit it again.");
            return new JournalEntry { Paused = Problem };
        }

        Problem = Diagnosis.Of(
            Cause.Plan, refused.Reason, refused.BadInput ? "Submit it again." : "Read the log, then resume.");
        return refused.BadInput
            ? new JournalEntry { Finished = new() { State = JobState.Failed, Failure = Problem } }
            : null;
    }

    /// <summary>The work of the open run, with its leg if the plan is loaded; null when no run is open.</summary>
    public Work? WorkOf(JobLedger ledger)
    {
        if (ledger is not { Run: { } run, Head: { } job })
            return null;
        var work = new Work { Run = run.Run, Epoch = run.Epoch, From = run.From, DryRun = job.Submitted.DryRun };
        if (Plan is null)
            return work;
        var leg = job.Plan.LegAt(run.From);
        work.Recipe = Plan.Recipe;
        work.SpeedLimit = Plan.SpeedLimit;
        work.Leg = Plan.Legs[leg];
        work.LegStart = job.Plan.StartOf(leg);
        return work;
    }

    /// <summary>The job's progress once its run has painted up to a knot.</summary>
    public Progressed ProgressTo(uint knot, JobRecord job)
    {
        var leg = job.Plan.LegAt(job.PaintedUntil);
        var knots = Enumerable.Range(
            (int)(job.PaintedUntil - job.Plan.StartOf(leg)), Math.Max(0, (int)(knot - job.PaintedUntil)));
        var sprayed = Plan is null || job.Submitted.DryRun
            ? 0
            : knots.Count(k => Plan.Legs[leg].Knots.Paint.ElementAtOrDefault(k));
        var progress = new Progressed { PaintedUntil = knot, Sprayed = (uint)sprayed };
        if (LengthTo(knot, job) is { } length)
            progress.PaintedLength = length;
        return progress;
    }

    /// <summary>The entry that gives a resting head job the painted length that its journal lacks; else null.</summary>
    public JournalEntry? MissingLength(JobLedger ledger) =>
        Plan is not null && ledger is { Run: null, Head: { } job } && JobLedger.PaintedLengthOf(job) is null
            ? new JournalEntry { Progressed = ProgressTo(job.PaintedUntil, job) }
            : null;

    /// <summary>The metres that the job has painted at a knot, which may lie before its stored progress.</summary>
    /// <returns>Null if that takes the plan, and it is not loaded.</returns>
    public double? LengthTo(uint knot, JobRecord job)
    {
        if (job.Submitted.DryRun)
            return 0;
        var stored = JobLedger.PaintedLengthOf(job);
        if (Plan is null)
            return knot == job.PaintedUntil ? stored : null;
        var known = stored is null ? job.Submitted.From : job.PaintedUntil;
        var (first, last) = ((int)Math.Min(knot, known), (int)Math.Max(knot, known));
        var between = Plan.Legs.Select((leg, index) => (leg.Knots, Start: (int)job.Plan.StartOf(index)))
            .Sum(leg => leg.Knots.PaintedLength(first - leg.Start, last - leg.Start));
        return Math.Max(0, (stored ?? 0) + (knot < known ? -between : between));
    }

    private void Load(string job)
    {
        var stored = files.ReadPlan(job);
        if (PlanFile.Fits(stored, robot))
        {
            Plan = stored;
            return;
        }

        Problem = Diagnosis.Of(
            Cause.Plan,
            "The job was begun with other robot settings, and a new plan would not line up with its paint.",
            "Restart with those settings, or cancel the job.");
    }

    /// <summary>Turns a failure of the job's files into the <see cref="Problem"/>.</summary>
    private void Try(Action useFiles)
    {
        try
        {
            useFiles();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InputException)
        {
            Problem = Diagnosis.Of(
                Cause.Plan, $"The job's files failed: {error.Message}", "Check the disk, then resume.");
        }
    }
}
