namespace GtgActors.Motion.Jobs;

/// <summary>
/// The answer to a request about a job: an entry to store first, or a refusal, or neither if all is as asked.
/// </summary>
internal sealed record Decision(string Job, JournalEntry? Entry = null, Refused? Refusal = null);

/// <summary>What an operator's request does to the queue. Asking twice is the same as asking once.</summary>
internal static class OperatorRules
{
    public static Decision Add(JobLedger ledger, AddJob add, uint maxQueued)
    {
        if (ledger.FindRequest(add.Submitted.RequestId) is { } earlier)
            return new Decision(earlier.Id);
        return ledger.Jobs.Count(job => job.Finished is null) >= maxQueued
            ? Refuse(add.Id, Refused.Limit($"The queue is full, at {maxQueued} jobs (runtime.max-queued-jobs)."))
            : Store(add.Id, new JournalEntry { Submitted = add.Submitted });
    }

    public static Decision Get(JobLedger ledger, string id) => ledger.Find(id) is null
        ? Refuse(id, Refused.NotFound($"There is no job '{id}'. See 'gtg job list'."))
        : new Decision(id);

    public static Decision Pause(JobLedger ledger, string id) => OnUnfinished(ledger, id, job => job.Paused is not null
        ? new Decision(id)
        : Store(
            id, new JournalEntry { Paused = Diagnosis.Of(Cause.Operator, "An operator paused it.", "Resume it.") }));

    public static Decision Resume(JobLedger ledger, string id, ulong boot) => OnUnfinished(ledger, id, job =>
    {
        if (ledger.IsEmergencyStopped)
            return Refuse(id, Refused.NotNow($"{Diagnosis.EmergencyStop.What} {Diagnosis.EmergencyStop.Remedy}"));
        if (job.Paused is not null || (job == ledger.Head && ledger.OperatorBoot != boot && ledger.Run is not null))
            return Store(id, new JournalEntry { Resumed = new JobResumed { Boot = boot } });
        return QueueRules.AwaitedCan(ledger, job) is { } can
            ? Store(id, new JournalEntry { CanMounted = new CanMounted { Can = can } })
            : new Decision(id);
    });

    public static Decision Cancel(JobLedger ledger, string id, bool isInFleet = false) =>
        ledger.Find(id)?.Finished?.State == JobState.Cancelled ? new Decision(id)
        : OnUnfinished(ledger, id, job => job.Submitted.Leased && isInFleet
            ? Refuse(id, Refused.NotNow($"Job {id} is a step of a mural. Pause it, or cancel the mural."))
            : Cancelled(id));

    public static Decision Withdraw(JobLedger ledger, WithdrawJob request) => OnUnfinished(ledger, request.Id, job =>
        job.Paused is null || request.EvenIfPaused ? Cancelled(job.Id) : new Decision(job.Id));

    /// <param name="paintedUntil">The job's progress now, which may be ahead of the journal's.</param>
    public static Decision Rewind(JobLedger ledger, RewindJobRequest request, uint paintedUntil) =>
        OnUnfinished(ledger, request.Id, job =>
        {
            if (!(request.Seconds >= 0))
                return Refuse(job.Id, Refused.BadInput("The time to go back must be zero seconds or more."));
            if (job != ledger.Head || job.Plan is null || paintedUntil == 0)
                return Refuse(job.Id, Refused.NotNow($"Job {job.Id} has not painted anything yet."));

            // No further back than the leg of the can that ran dry.
            var legStart = job.Plan.StartOf(job.Plan.LegAt(paintedUntil - 1));
            var backTo = (uint)Math.Max(legStart, paintedUntil - Math.Ceiling(request.Seconds / Knots.Step));
            return Store(job.Id, new JournalEntry { CanRanDry = new CanRanDry { BackTo = backTo } });
        });

    private static Decision OnUnfinished(JobLedger ledger, string id, Func<JobRecord, Decision> decide) =>
        ledger.Find(id) switch
        {
            null => Get(ledger, id),
            { Finished.State: var state } =>
                Refuse(id, Refused.NotNow($"Job {id} is over: {state.ToString().ToLowerInvariant()}.")),
            var job => decide(job),
        };

    private static Decision Cancelled(string id) =>
        Store(id, new JournalEntry { Finished = new() { State = JobState.Cancelled } });

    private static Decision Store(string id, JournalEntry entry)
    {
        entry.Job = id;
        return new Decision(id, entry);
    }

    private static Decision Refuse(string id, Refused refusal) => new(id, Refusal: refusal);
}
