using Akka.Actor;
using Akka.Persistence;

namespace GtgActors.Motion.Storage;

/// <summary>
/// An actor whose state is kept in a journal. When the journal fails, the actor reports why, refuses the request that
/// was waiting for the write, and stops. Its supervisor starts it again, and it then reads what the journal holds.
/// </summary>
public abstract class DurableActor(string persistenceId) : ReceivePersistentActor, IWithTimers
{
    private long recoveredUntil;

    public override string PersistenceId => persistenceId;

    public ITimerScheduler Timers { get; set; } = null!;

    protected static TimeSpan Now => Context.System.Scheduler.MonotonicClock;

    /// <summary>Who waits for the entry that is being written.</summary>
    protected IActorRef? Requester { get; set; }

    /// <summary>Reports a failure of the journal, and returns the refusal for the <see cref="Requester"/>.</summary>
    /// <param name="problem">Completes the sentence "The journal ...", and includes the cause.</param>
    protected abstract Refused ReportJournalFailure(string problem);

    protected void RecoverSnapshot<T>(Action<T> restore) => Recover<SnapshotOffer>(offer =>
    {
        restore((T)offer.Snapshot);
        recoveredUntil = offer.Metadata.SequenceNr;
    });

    /// <summary>Replays the entries. The recovery fails if one is missing, which Akka does not check.</summary>
    protected void RecoverEntries<T>(Action<T> apply) => Recover<T>(entry =>
    {
        if (++recoveredUntil != LastSequenceNr)
            throw new InvalidDataException($"Entry {recoveredUntil} is missing.");
        apply(entry);
    });

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr)
    {
        var refusal = ReportJournalFailure($"cannot be written: {cause.GetBaseException().Message}");

        // Sender will not do: it may be a supervisor, which would forward the refusal back here without end.
        Requester?.Tell(refusal);
    }

    // Akka stops an actor whose write has failed, but lets one go on whose write was rejected.
    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        OnPersistFailure(cause, @event, sequenceNr);
        Context.Stop(Self);
    }

    protected override void OnRecoveryFailure(Exception reason, object? message = null) =>
        ReportJournalFailure($"cannot be read: {reason.GetBaseException().Message}");
}
