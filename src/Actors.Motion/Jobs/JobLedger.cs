using Entry = GtgActors.Protos.JournalEntry.EventOneofCase;

namespace GtgActors.Motion.Jobs;

/// <summary>What one robot's journal adds up to. The records in it are never changed in place.</summary>
public sealed record JobLedger
{
    public const uint FormatVersion = 1;

    /// <summary>Older finished jobs, and with them their request ids, are forgotten.</summary>
    public const int FinishedJobsKept = 1000;

    public static JobLedger Empty { get; } = new();

    /// <summary>Oldest first.</summary>
    public ImmutableList<JobRecord> Jobs { get; private init; } = [];

    /// <summary>The job whose turn it is. A cancelled one keeps its turn until its run has ended.</summary>
    public JobRecord? Head { get; private init; }

    public OpenRun? Run { get; private init; }

    public bool IsEmergencyStopped { get; private init; }

    /// <summary>The <see cref="RobotSetup.Boot"/> in which an operator last set the queue going.</summary>
    public ulong OperatorBoot { get; private init; }

    public Can? Mounted { get; private init; }

    /// <summary>For each colour, how many knots have been sprayed from its present can.</summary>
    public ImmutableDictionary<uint, uint> Sprayed { get; private init; } = [];

    /// <summary>From the last run that reported any; null if there was none.</summary>
    public LearntFriction? Friction { get; private init; }

    public static JobLedger From(LedgerSnapshot snapshot)
    {
        CheckVersion(snapshot.FormatVersion);
        return new JobLedger
        {
            Jobs = [.. snapshot.Jobs],
            Run = snapshot.Run,
            IsEmergencyStopped = snapshot.EmergencyStop,
            OperatorBoot = snapshot.OperatorBoot,
            Mounted = snapshot.Mounted,
            Sprayed = [.. snapshot.Sprayed],
            Friction = snapshot.Friction,
        }.WithHead();
    }

    public LedgerSnapshot ToSnapshot() => new()
    {
        FormatVersion = FormatVersion,
        Jobs = { Jobs },
        Run = Run,
        EmergencyStop = IsEmergencyStopped,
        OperatorBoot = OperatorBoot,
        Mounted = Mounted,
        Sprayed = { Sprayed },
        Friction = Friction,
    };

    public JobRecord? Find(string id) => Jobs.FindLast(job => job.Id == id);

    public JobRecord? FindRequest(string requestId) =>
        requestId.Length == 0 ? null : Jobs.FindLast(job => job.Submitted.RequestId == requestId);

    /// <summary>Whether a job is finished and its last run has ended, so that its files can go.</summary>
    public bool IsOver(JobRecord job) => job.Finished is not null && job != Head;

    /// <summary>The can that a planned job must have before it paints on; null when it needs none.</summary>
    public static Can? CanFor(JobRecord job) =>
        job.Submitted.DryRun ? null : job.Plan?.Legs[job.Plan.LegAt(job.PaintedUntil)].Can;

    /// <summary>The metres of line that a job has painted; null if the journal does not say.</summary>
    public static double? PaintedLengthOf(JobRecord job) =>
        job.HasPaintedLength || job.Submitted.DryRun || job.PaintedUntil <= job.Submitted.From
            ? job.PaintedLength
            : null;

    /// <summary>The can that a job is waiting for, if that is all that it waits for.</summary>
    public Can? AwaitedCan(JobRecord job) =>
        job == Head && Run is null && CanFor(job) is { } can && !can.Equals(Mounted) ? can : null;

    public JobLedger Apply(JournalEntry entry)
    {
        CheckVersion(entry.FormatVersion);
        var next = entry.EventCase switch
        {
            Entry.Submitted => Add(entry.Job, entry.Submitted),
            Entry.Planned => TakePlan(entry),
            Entry.RunBegun => this with { Run = entry.RunBegun },
            Entry.Progressed => Advance(entry, entry.Progressed),
            Entry.RunEnded => EndRun(entry, entry.RunEnded),
            Entry.Paused => Change(entry, job => job.Paused = entry.Paused),
            Entry.Resumed => Resume(entry),
            Entry.Finished => Finish(entry),
            Entry.CanMounted => this with { Mounted = entry.CanMounted.Can },
            Entry.CanRanDry => Change(entry, job => job.RanDry = entry.CanRanDry).RewindIfDry(entry),
            Entry.EmergencyStop => this with { IsEmergencyStopped = entry.EmergencyStop },
            _ => throw new InvalidDataException("The journal holds an entry of an unknown kind."),
        };
        return next.WithHead();
    }

    private static void CheckVersion(uint version)
    {
        if (version is 0 or > FormatVersion)
            throw new InvalidDataException(
                $"The journal has format {version}; this release reads up to {FormatVersion}.");
    }

    private static void SetProgress(JobRecord job, uint paintedUntil, double? length)
    {
        job.PaintedUntil = paintedUntil;
        job.ClearPaintedLength();
        if (length is { } known)
            job.PaintedLength = known;
    }

    private JobLedger WithHead() => this with { Head = Jobs.Find(job => job.Finished is null || job.Id == Run?.Job) };

    private JobLedger Add(string id, JobSubmitted submitted)
    {
        var record = new JobRecord
        {
            Id = id,
            Submitted = submitted.Clone(),
            Plan = submitted.Plan,
            PaintedUntil = submitted.From,
        };
        record.Submitted.Plan = null;

        // The limits on faults apply to a mural as a whole, so each step takes over the counts of the one before.
        if (submitted.Leased && Jobs.FindLast(job => job.Submitted.Leased) is { } before)
        {
            record.Setbacks = before.Setbacks;
            record.UnseenSpills = before.UnseenSpills;
        }

        // A new job counts as the operator's consent to move only if no job from before a restart is ahead of it.
        // A mural's step has no boot, and so is no consent, if the mural was set going before the restart.
        var isConsent = Head is null && !(submitted.Leased && submitted.Boot == 0);
        var next = this with { Jobs = Jobs.Add(record), OperatorBoot = isConsent ? submitted.Boot : OperatorBoot };
        return submitted.FreshCan && CanFor(record) is { } can
            ? next with { Mounted = null, Sprayed = Sprayed.Remove(can.Rgb) }
            : next;
    }

    private JobLedger Change(JournalEntry entry, Action<JobRecord> change)
    {
        var index = Jobs.FindLastIndex(job => job.Id == entry.Job);
        if (index < 0)
            throw new InvalidDataException($"The journal speaks of a job {entry.Job} that was never submitted.");
        var changed = Jobs[index].Clone();
        change(changed);
        return this with { Jobs = Jobs.SetItem(index, changed) };
    }

    // If the job was waiting for another can, the operator may or may not have mounted it. So the can is unknown.
    private JobLedger Finish(JournalEntry entry)
    {
        var wasAsking = Head?.Id == entry.Job && AwaitedCan(Head) is not null;
        var next = Change(entry, job => job.Finished = entry.Finished).Pruned();
        return wasAsking ? next with { Mounted = null } : next;
    }

    // A job that asked for a calibration is planned again once it has one, and must then stop asking.
    private JobLedger TakePlan(JournalEntry entry) => Change(entry, job =>
    {
        job.Plan = entry.Planned;
        job.Paused = job.Paused?.Cause == Cause.NeedsCalibration ? Diagnosis.PlannedAgain : job.Paused;
    });

    private JobLedger Resume(JournalEntry entry)
    {
        var next = Change(entry, job =>
        {
            job.WasResumed |= job.Paused is not null;
            job.Paused = null;
            job.Setbacks = 0;
            job.UnseenSpills = 0;
        });
        return entry.Job == Head?.Id ? next with { OperatorBoot = entry.Resumed.Boot } : next;
    }

    private JobLedger Advance(JournalEntry entry, Progressed progress)
    {
        var next = Change(entry, job =>
        {
            if (progress.PaintedUntil > job.PaintedUntil)
            {
                job.Recovering = null;
                job.Setbacks = 0;
            }

            SetProgress(job, progress.PaintedUntil, progress.HasPaintedLength ? progress.PaintedLength : null);
        });
        return Mounted is { Rgb: var rgb }
            ? next with { Sprayed = Sprayed.SetItem(rgb, Sprayed.GetValueOrDefault(rgb) + progress.Sprayed) }
            : next;
    }

    private JobLedger EndRun(JournalEntry entry, RunEnded ended)
    {
        var next = Advance(entry, ended.Progress).Change(entry, job =>
        {
            if (ended.Spill is not null)
            {
                job.Spills.Add(ended.Spill);
                job.UnseenSpills++;
            }

            if (ended.Interruption is null)
                return;
            job.Interruptions++;
            job.Setbacks++;
            job.Paused = ended.NeedsOperator ? ended.Interruption : job.Paused;
            job.Recovering = ended.NeedsOperator ? null : ended.Interruption;
        });
        return (next with { Run = null, Friction = ended.Friction ?? Friction }).RewindIfDry(entry);
    }

    // A can that ran dry takes effect only when no run is open, since until then the progress still grows.
    private JobLedger RewindIfDry(JournalEntry entry)
    {
        if (Run is not null || Find(entry.Job)!.RanDry is not { } dry)
            return this;
        var next = Change(entry, job =>
        {
            if (dry.BackTo < job.PaintedUntil)
                SetProgress(job, dry.BackTo, dry.HasPaintedLength ? dry.PaintedLength : null);
            job.RanDry = null;
        });
        return next with { Mounted = null, Sprayed = Mounted is null ? Sprayed : Sprayed.Remove(Mounted.Rgb) };
    }

    private JobLedger Pruned() => Jobs.Count(job => job.Finished is not null) > FinishedJobsKept
        ? this with { Jobs = Jobs.RemoveAt(Jobs.FindIndex(job => job.Finished is not null && job.Id != Run?.Job)) }
        : this;
}
