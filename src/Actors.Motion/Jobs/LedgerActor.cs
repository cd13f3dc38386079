using Akka.Persistence;
using GtgActors.Devices;
using GtgActors.Motion.Storage;

namespace GtgActors.Motion.Jobs;

/// <summary>Keeps a robot's ledger in the journal. When the journal fails, it says why and stops.</summary>
internal abstract class LedgerActor : DurableActor
{
    private const int EntriesPerSnapshot = 1000;
    private const string JournalRemedy = "Free some space on the data folder's disk, or mend the database.";

    protected LedgerActor(RobotBus bus, string robot)
        : base(PersistenceIdOf(robot))
    {
        Bus = bus;
        RecoverSnapshot<LedgerSnapshot>(snapshot => Ledger = JobLedger.From(snapshot));
        RecoverEntries<JournalEntry>(entry => Ledger = Ledger.Apply(entry));
        Command<SaveSnapshotSuccess>(saved => DropHistoryBefore(saved.Metadata.SequenceNr - EntriesPerSnapshot));
    }

    protected RobotBus Bus { get; }

    protected JobLedger Ledger { get; private set; } = JobLedger.Empty;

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

    protected override Refused ReportJournalFailure(string problem)
    {
        var cause = $"The journal {problem}";
        Bus.Publish(new DeviceFailed { Name = JobsActor.Name, Cause = cause, Remedy = JournalRemedy });
        return Refused.Unavailable($"{cause} {JournalRemedy}");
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
