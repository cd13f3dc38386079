namespace GtgActors.Motion.Jobs;

/// <summary>
/// The answer to a request about a job: an entry to store first, or a refusal, or neither if nothing need change.
/// </summary>
internal sealed record OperatorDecision(string Job, JournalEntry? Entry = null, Refused? Refusal = null);

/// <summary>What an operator's request does to the queue. Asking twice is the same as asking once.</summary>
internal static class OperatorRules
{
    public static OperatorDecision Add(JobLedger ledger, AddJob add, uint maxQueued)
    {
        if (ledger.FindRequest(add.Submitted.RequestId) is { } earlier)
            return new OperatorDecision(earlier.Id);
        return ledger.Jobs.Count(job => job.Finished is null) >= maxQueued
            ? Refuse(add.Id, Refused.Limit($"The queue is full, at {maxQueued} jobs (runtime.max-queued-jobs)."))
            : Store(add.Id, new JournalEntry { Submitted = add.Submitted });
    }

    public static OperatorDecision Get(JobLedger ledger, string id) => ledger.Find(id) is null
        ? Refuse(id, Refused.NotFound($"There is no job '{id}'. See 'gtg job list'."))
        : new OperatorDecision(id);

    public static OperatorDecision Pause(JobLedger ledger, string id) => OnUnfinished(ledger, id, job =>
        job.Paused is null ? Store(id, new() { Paused = Diagnosis.PausedByOperator }) : new OperatorDecision(id));

    public static OperatorDecision Resume(JobLedger ledger, string id, ulong boot) => OnUnfinished(ledger, id, job =>
    {
        if (ledger.IsEmergencyStopped)
            return Refuse(id, Diagnosis.EmergencyStop.ToRefusal());
        if (job.Paused is not null || (job == ledger.Head && ledger.OperatorBoot != boot && ledger.Run is not null))
            return Store(id, new JournalEntry { Resumed = new JobResumed { Boot = boot } });
        return ledger.AwaitedCan(job) is { } can
            ? Store(id, new JournalEntry { CanMounted = new CanMounted { Can = can } })
            : new OperatorDecision(id);
    });

    public static OperatorDecision Cancel(JobLedger ledger, string id, bool isInFleet = false) =>
        ledger.Find(id)?.Finished?.State == JobState.Cancelled ? new OperatorDecision(id)
        : OnUnfinished(ledger, id, job => job.Submitted.Leased && isInFleet
            ? Refuse(id, Refused.NotNow($"Job {id} is a step of a mural. Pause it, or cancel the mural."))
            : Cancelled(id));

    public static OperatorDecision Withdraw(JobLedger ledger, WithdrawJob request) =>
        OnUnfinished(ledger, request.Id, job =>
            job.Paused is null || request.EvenIfPaused ? Cancelled(job.Id) : new OperatorDecision(job.Id));

    /// <param name="paintedUntil">The job's progress now, which may be ahead of the journal's.</param>
    public static OperatorDecision Rewind(JobLedger ledger, RewindJobRequest request, uint paintedUntil) =>
        OnUnfinished(ledger, request.Id, job =>
        {
            if (!(request.Seconds >= 0))
                return Refuse(job.Id, Refused.BadInput("The time to go back must be zero seconds or more."));
            if (job != ledger.Head || job.Plan is null || paintedUntil == 0)
                return Refuse(job.Id, Refused.NotNow($"Job {job.Id} has not painted anything yet."));

            // The job goes back no further than the start of the leg whose can ran dry.
            var legStart = job.Plan.StartOf(job.Plan.LegAt(paintedUntil - 1));
            var backTo = (uint)Math.Max(legStart, paintedUntil - Math.Ceiling(request.Seconds / Knots.Step));
            return Store(job.Id, new JournalEntry { CanRanDry = new CanRanDry { BackTo = backTo } });
        });

    private static OperatorDecision OnUnfinished(
        JobLedger ledger, string id, Func<JobRecord, OperatorDecision> decide) => ledger.Find(id) switch
        {
            null => Get(ledger, id),
            { Finished.State: var state } =>
                Refuse(id, Refused.NotNow($"Job {id} is over: {state.ToString().ToLowerInvariant()}.")),
            var job => decide(job),
        };

    private static OperatorDecision Cancelled(string id) =>
        Store(id, new JournalEntry { Finished = new() { State = JobState.Cancelled } });

    private static OperatorDecision Store(string id, JournalEntry entry)
    {
        entry.Job = id;
        return new OperatorDecision(id, entry);
    }

    private static OperatorDecision Refuse(string id, Refused refusal) => new(id, Refusal: refusal);
}
