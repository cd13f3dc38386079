using Akka.Actor;
using Akka.Persistence;
using GtgActors.Devices;

namespace GtgActors.Motion.Jobs;

/// <summary>Keeps a robot's ledger in the journal. When the journal fails, it says why and stops.</summary>
internal abstract class LedgerActor : ReceivePersistentActor
{
    private const int EntriesPerSnapshot = 1000;
    private const string JournalRemedy = "Free some space on the data folder's disk, or mend the database.";

    protected LedgerActor(RobotBus bus, string robot)
    {
        (Bus, PersistenceId) = (bus, PersistenceIdOf(robot));
        var replayed = 0L;
        Recover<SnapshotOffer>(offer =>
            (Ledger, replayed) = (JobLedger.From((LedgerSnapshot)offer.Snapshot), offer.Metadata.SequenceNr));
        Recover<JournalEntry>(entry => Ledger = ++replayed == LastSequenceNr
            ? Ledger.Apply(entry)
            : throw new InvalidDataException($"Entry {replayed} is missing."));
        Command<SaveSnapshotSuccess>(saved => DropHistoryBefore(saved.Metadata.SequenceNr - EntriesPerSnapshot));
    }

    public override string PersistenceId { get; }

    protected RobotBus Bus { get; }

    protected JobLedger Ledger { get; private set; } = JobLedger.Empty;

    /// <summary>Who waits for the entry that is being written.</summary>
    protected IActorRef? Requester { get; set; }

    public static string PersistenceIdOf(string robot) => $"jobs-{robot}";

    /// <param name="stored">Given the ledger as it was before the entry.</param>
    protected void Store(JournalEntry entry, Action<JobLedger> stored)
    {
        entry.FormatVersion = JobLedger.FormatVersion;
        Persist(entry, _ =>
        {
            var before = Ledger;
            Ledger = Ledger.Apply(entry);
            if (LastSequenceNr % EntriesPerSnapshot == 0)
                SaveSnapshot(Ledger.ToSnapshot());
            stored(before);
        });
    }

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr)
    {
        var problem = ReportJournalFailure("cannot be written", cause);

        // Not to Sender: a supervisor whose news led to the write would pass the refusal round in a circle.
        Requester?.Tell(
            new Refused { Reason = Refused.Types.Reason.Unavailable, Message = $"{problem} {JournalRemedy}" });
    }

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        OnPersistFailure(cause, @event, sequenceNr);
        Context.Stop(Self);
    }

    protected override void OnRecoveryFailure(Exception reason, object? message = null) =>
        ReportJournalFailure("cannot be read", reason);

    private string ReportJournalFailure(string failure, Exception cause)
    {
        var problem = $"The journal {failure}: {cause.GetBaseException().Message}";
        Bus.Publish(new DeviceFailed { Name = JobsActor.Name, Cause = problem, Remedy = JournalRemedy });
        return problem;
    }

    // One older snapshot stays, with every entry after it.
    private void DropHistoryBefore(long sequenceNr)
    {
        if (sequenceNr <= 0)
            return;
        DeleteMessages(sequenceNr);
        DeleteSnapshots(new SnapshotSelectionCriteria(sequenceNr - 1));
    }
}
