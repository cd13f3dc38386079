using Akka.Persistence;
using GtgActors.Devices;
using GtgActors.Motion.Storage;

namespace GtgActors.Motion.Jobs;

/// <summary>The part of the jobs actor that keeps the ledger in the journal, as entries and snapshots.</summary>
public abstract class LedgerActor : DurableActor
{
    private const int EntriesPerSnapshot = 1000;
    private const string JournalRemedy = "Free some space on the data folder's disk, or mend the database.";

    protected LedgerActor(RobotBus bus, RobotSetup setup)
        : base(PersistenceIdOf(setup.Name))
    {
        Bus = bus;
        State = new QueueState(setup.IsInFleet);
        if (setup.KeepsJobsInMemory)
        {
            JournalPluginId = "akka.persistence.journal.inmem";
            SnapshotPluginId = "akka.persistence.snapshot-store.inmem";
        }

        RecoverSnapshot<LedgerSnapshot>(snapshot => State = State with { Ledger = JobLedger.From(snapshot) });
        RecoverEntries<JournalEntry>(entry => State = State with { Ledger = Ledger.Apply(entry) });
        Command<SaveSnapshotSuccess>(saved => DropHistoryBefore(saved.Metadata.SequenceNr - EntriesPerSnapshot));
    }

    protected RobotBus Bus { get; }

    protected QueueState State { get; set; }

    protected JobLedger Ledger => State.Ledger;

    public static string PersistenceIdOf(string robot) => $"jobs-{robot}";

    /// <summary>Writes an entry, then applies it and calls <paramref name="stored"/>. Other messages wait.</summary>
    protected void Store(JournalEntry entry, Action stored)
    {
        entry.FormatVersion = JobLedger.FormatVersion;
        Persist(entry, _ =>
        {
            State = State.After(entry, Now);
            if (LastSequenceNr % EntriesPerSnapshot == 0)
                SaveSnapshot(Ledger.ToSnapshot());
            stored();
        });
    }

    protected override Refused ReportJournalFailure(string problem)
    {
        var cause = $"The journal {problem}";
        Bus.Publish(new DeviceFailed { Name = JobsActor.Name, Cause = cause, Remedy = JournalRemedy });
        return Refused.Unavailable($"{cause} {JournalRemedy}");
    }

    // The snapshot before the newest is kept too, with every entry after it.
    private void DropHistoryBefore(long sequenceNr)
    {
        if (sequenceNr <= 0)
            return;
        DeleteMessages(sequenceNr);
        DeleteSnapshots(new SnapshotSelectionCriteria(sequenceNr - 1));
    }
}
