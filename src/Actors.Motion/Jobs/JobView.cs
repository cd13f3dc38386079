namespace GtgActors.Motion.Jobs;

/// <summary>A job as its users see it.</summary>
public static class JobView
{
    /// <param name="telemetry">The latest; null without a link.</param>
    /// <param name="livePaintedUntil">The progress of the open run, which may be ahead of the journal's.</param>
    /// <param name="changesCans">Whether the robot is simulated and changes its own cans.</param>
    public static Job Of(JobRecord job, JobLedger ledger, Telemetry? telemetry, uint livePaintedUntil, bool changesCans)
    {
        var isRunning = ledger.Run?.Job == job.Id;
        var painted = isRunning ? livePaintedUntil : job.PaintedUntil;
        var knots = job.Plan?.KnotCount ?? 0;
        var (state, advice) = StateOf(job, ledger, telemetry, changesCans);
        var view = new Job
        {
            Id = job.Id,
            Name = job.Submitted.Name,
            State = state,
            Advice = advice,
            Progress = knots == 0 ? 0 : (double)painted / knots,
            DurationS = Math.Round(Math.Max(0, knots - 1.0) * Knots.Step, 2),
            RemainingS = job.Finished is null ? Math.Round(Math.Max(0, knots - 1.0 - painted) * Knots.Step, 2) : 0,
            DryRun = job.Submitted.DryRun,
            Stopping = isRunning && (job.Paused is not null || job.Finished is not null || job.RanDry is not null),
            Can = job.Finished is null ? JobLedger.CanFor(job) : null,
            Cans =
            {
                from leg in job.Plan?.Legs ?? []
                where leg.Can is not null && !job.Submitted.DryRun
                select new CanUse { Can = leg.Can, SprayingS = leg.PaintedKnots / 100.0 },
            },
            Spills = { job.Spills },
            Warnings = { job.Plan?.Warnings ?? [] },
            Interruptions = job.Interruptions,
            SubmittedUnixMs = job.Submitted.UnixMs,
            RequestId = job.Submitted.RequestId,
            Leased = job.Submitted.Leased,
        };
        if (JobLedger.PaintedLengthOf(job) is { } length)
            view.PaintedLengthM = Math.Round(length, 6);
        return view;
    }

    public static string Describe(Can can) =>
        $"#{can.Rgb:x6} with the {(can.Cap == Cap.Fill ? "fill" : "outline")} cap";

    private static (JobState, Advice?) StateOf(JobRecord job, JobLedger ledger, Telemetry? telemetry, bool changesCans)
    {
        var run = ledger.Run?.Job == job.Id ? ledger.Run : null;
        if (job.Finished is not null)
            return (job.Finished.State, job.Finished.Failure);
        if (job.Paused is not null)
            return run is not null && telemetry is { IsUnderWay: true }
                ? (JobState.Painting, null)
                : (JobState.Paused, job.Paused);
        if (job != ledger.Head)
            return (JobState.Queued, null);
        if (job.Plan is null)
            return (JobState.Planning, null);
        var hasStarted = run is not null || job.PaintedUntil > 0;
        if (telemetry is null)
            return (hasStarted ? JobState.Recovering : JobState.Queued, Diagnosis.NotConnected);
        if (!changesCans && ledger.AwaitedCan(job) is { } can)
            return (JobState.WaitingForCan, Diagnosis.Of(
                Cause.Can, $"The next can is {Describe(can)}.", "Mount it, then resume."));

        var isOurs = telemetry.Run == run?.Run;
        var isHalted = isOurs && !telemetry.IsInControl;
        return isHalted || (job.Recovering is not null && !(isOurs && telemetry.Mode == Mode.Running))
            ? (JobState.Recovering, isHalted ? Diagnosis.OfHalt(telemetry) : job.Recovering)
            : (JobState.Painting, null);
    }
}
