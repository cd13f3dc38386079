using Akka.Actor;

namespace GtgActors.Motion.Jobs;

/// <summary>
/// All that the jobs actor knows. The ledger is recovered from the journal. The rest is what the actor has heard since
/// it started, and times are on the actors' clock.
/// </summary>
/// <param name="IsInFleet">The robot shares its wall, so no job may move it without a permit.</param>
public sealed record QueueState(bool IsInFleet)
{
    // The journal follows an open run in steps of one second of its plan.
    private const uint KnotsPerProgressEntry = 100;

    public JobLedger Ledger { get; init; } = JobLedger.Empty;

    /// <summary>The latest reading; null without a link.</summary>
    public Reading? Reading { get; init; }

    /// <summary>The later of the last reading and the moment at which the head job was set going.</summary>
    public TimeSpan OutageStart { get; private init; }

    /// <summary>The head job's progress as the firmware reports it, which may be ahead of the journal's.</summary>
    public uint LivePaintedUntil { get; private init; }

    /// <summary>The friction that the firmware last reported while it knew of the open run; null if none.</summary>
    public IReadOnlyList<float>? RunFriction { get; private init; }

    /// <summary>The run that was open when this actor started. It is only stopped and accounted for.</summary>
    public uint? InheritedRun { get; private init; }

    /// <summary>The latest permit from the robot's agent in a fleet.</summary>
    public Permit Permit { get; init; } = new();

    /// <summary>What to tell the operator while a device has failed for good.</summary>
    public Advice? FailedDevice { get; init; }

    /// <summary>Who asked, as the host shuts down, to be told when the robot is at rest.</summary>
    public IActorRef? DrainRequester { get; init; }

    /// <summary>
    /// When the head job's permit runs out; null for a job that needs none. A mural's step needs one even if the robot
    /// has since left its fleet.
    /// </summary>
    public long? PermittedUntilMs => Ledger.Head?.Submitted switch
    {
        { Leased: true, RequestId: var id } when id == Permit.RequestId => Permit.UntilMs,
        { Leased: false } when !IsInFleet => null,
        _ => 0,
    };

    public bool IsRunInherited => Ledger.Run is { } open && open.Run == InheritedRun;

    public bool IsProgressEntryDue =>
        Ledger.Run is not null && LivePaintedUntil >= Ledger.Head!.PaintedUntil + KnotsPerProgressEntry;

    /// <summary>Whether the host is shutting down, or the head job lacks a permit that it needs.</summary>
    public bool MustRest(TimeSpan now) => DrainRequester is not null || PermittedUntilMs <= now.TotalMilliseconds;

    public bool MustStopRun(TimeSpan now) =>
        Ledger.Head is not { Paused: null, Finished: null, RanDry: null } || IsRunInherited || MustRest(now);

    public QueueState AfterRecovery(TimeSpan now) => this with
    {
        InheritedRun = Ledger.Run?.Run,
        LivePaintedUntil = Ledger.Head?.PaintedUntil ?? 0,
        OutageStart = now,
    };

    public QueueState After(Reading reading, TimeSpan now) => this with
    {
        Reading = reading,
        OutageStart = now,
        LivePaintedUntil = reading.Telemetry.Run == Ledger.Run?.Run
            ? Math.Max(LivePaintedUntil, reading.Telemetry.PaintedUntil)
            : LivePaintedUntil,
        RunFriction = reading.Telemetry.Run == Ledger.Run?.Run ? reading.Telemetry.Friction : RunFriction,
    };

    /// <summary>The state once the journal holds a new entry.</summary>
    public QueueState After(JournalEntry entry, TimeSpan now)
    {
        var next = Ledger.Apply(entry);
        var runGoesOn = Ledger.Run is not null && next.Run is not null;
        var isHeadSetGoing = next.Head?.Id != Ledger.Head?.Id || entry.Resumed is not null;
        return this with
        {
            Ledger = next,
            LivePaintedUntil = runGoesOn ? LivePaintedUntil : next.Head?.PaintedUntil ?? 0,
            RunFriction = runGoesOn ? RunFriction : null,
            OutageStart = isHeadSetGoing ? now : OutageStart,
        };
    }
}
