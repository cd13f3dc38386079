namespace GtgActors.Motion.Jobs;

/// <summary>What the queue knows beyond its journal.</summary>
/// <param name="Boot">Identifies this start of the host process.</param>
/// <param name="Reading">Null without a link.</param>
/// <param name="Outage">How long the head of the queue had waited for this reading.</param>
/// <param name="Obstacle">What keeps any job from going on, such as a device that has failed for good.</param>
/// <param name="MustRest">The host is stopping, or the robot is in a fleet and its job has no lease.</param>
internal sealed record QueueInputs(
    ulong Boot, Reading? Reading, TimeSpan Outage, Advice? Obstacle, bool HasPlan, bool MustRest);

/// <summary>What the queue does by itself: the whole policy on when the robot may move with no operator.</summary>
internal sealed class QueueRules(RuntimeSettings settings)
{
    private static readonly Cause[] AlwaysNeedOperator =
    [
        Cause.EmergencyStop, Cause.LostPosition, Cause.BrokenCable, Cause.NeedsCalibration, Cause.RepeatedFailure,
        Cause.Plan,
    ];

    public bool ChangesCans(Reading? reading) => reading is { Simulated: true } && settings.SimulatorChangesCans;

    /// <summary>The next entry for the job at the head of the queue; null when it can only wait.</summary>
    public JournalEntry? Next(JobLedger ledger, QueueInputs inputs, Func<uint> newRunId)
    {
        if (ledger.Head is not { Finished: null } job)
            return null;
        if (ledger.Run is null && job.PaintedUntil >= job.Plan?.KnotCount && job.Paused?.Cause != Cause.Operator)
            return new JournalEntry { Finished = new JobFinished { State = JobState.Completed } };
        if (job.Paused is not null)
            return null;
        if (ReasonToWait(ledger, inputs) is { } advice)
            return new JournalEntry { Paused = advice };
        if (ledger.Run is not null || inputs is not { Reading: { } reading, HasPlan: true, MustRest: false })
            return null;
        if (ledger.AwaitedCan(job) is not { } can)
            return new JournalEntry
            {
                RunBegun = new() { Run = newRunId(), Epoch = reading.Epoch, From = job.PaintedUntil, Job = job.Id },
            };
        return ChangesCans(reading) ? new JournalEntry { CanMounted = new CanMounted { Can = can } } : null;
    }

    /// <summary>Decides whether the job goes on by itself after a run that ended like this.</summary>
    public RunEnded EndRun(JobRecord job, Progressed progress, Advice? interruption, Spill? spill, bool simulated)
    {
        var ended = new RunEnded { Progress = progress, Interruption = interruption, Spill = spill };
        if (interruption is null)
            return ended;
        var setbacks = progress.PaintedUntil > job.PaintedUntil ? 0 : job.Setbacks;
        var isRepeated = setbacks >= settings.Resume.MaxSetbacks
            || (spill is not null && job.UnseenSpills >= settings.Resume.MaxSpills);
        var isAllowed = MayResumeAfter(interruption.Cause, simulated);
        ended.NeedsOperator = isRepeated || !isAllowed;
        if (isRepeated && isAllowed)
            ended.Interruption = Diagnosis.Of(
                Cause.RepeatedFailure, $"Faults keep coming. {interruption.What}", interruption.Remedy);
        return ended;
    }

    private Advice? ReasonToWait(JobLedger ledger, QueueInputs inputs)
    {
        const string Remedy = "See that the wall is clear, then resume.";
        if (ledger.IsEmergencyStopped)
            return Diagnosis.EmergencyStop;
        if (inputs.Obstacle is not null || inputs.Reading is not { Simulated: var simulated })
            return inputs.Obstacle;
        if (ledger.OperatorBoot != inputs.Boot && !MayResumeAfter(Cause.HostRestart, simulated))
            return Diagnosis.Of(Cause.HostRestart, "The service restarted.", Remedy);
        return inputs.Outage.TotalSeconds > settings.Resume.LongestOutage
            ? Diagnosis.Of(Cause.Link, $"The robot was out of reach for {inputs.Outage.TotalSeconds:0} s.", Remedy)
            : null;
    }

    private bool MayResumeAfter(Cause cause, bool simulated) => !AlwaysNeedOperator.Contains(cause)
        && (settings.Resume.After.Contains(cause) || (simulated && settings.Resume.AlsoWhenSimulated.Contains(cause)));
}
