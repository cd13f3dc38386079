using Akka.Actor;
using Akka.Persistence;

namespace GtgActors.Host.Simulated;

/// <summary>Until this time on the actors' clock, every write to the journal is answered with a failure.</summary>
/// <param name="IsStored">The write is kept all the same, as when a database times out after its commit.</param>
/// <param name="Hits">Whether it is the journal of this persistence id.</param>
internal sealed record JournalOutage(TimeSpan Until, bool IsStored, Func<string, bool> Hits);

/// <summary>Ends every outage of one actor's journal.</summary>
internal sealed record JournalMended(string PersistenceId);

/// <summary>
/// The journal, or the snapshot store, of a simulation. Akka's own in-memory ones answer from the thread pool, which
/// would make a run depend on the machine's load. It outlives the robot's actors, as a disk outlives a process.
/// </summary>
internal sealed class LockstepStore : ReceiveActor
{
    // Long enough that the host can die between a write and its answer.
    private static readonly TimeSpan WriteTime = TimeSpan.FromMilliseconds(2);

    private readonly List<IPersistentRepresentation> entries = [];
    private readonly List<SelectedSnapshot> snapshots = [];
    private readonly List<JournalOutage> outages = [];

    public LockstepStore()
    {
        Receive<JournalOutage>(outages.Add);
        Receive<JournalMended>(mended => outages.RemoveAll(outage => outage.Hits(mended.PersistenceId)));
        Receive<WriteMessages>(Write);
        Receive<ReplayMessages>(Replay);
        Receive<DeleteMessagesTo>(delete =>
            entries.RemoveAll(
                entry => entry.PersistenceId == delete.PersistenceId && entry.SequenceNr <= delete.ToSequenceNr));
        Receive<SaveSnapshot>(save =>
        {
            snapshots.Add(new SelectedSnapshot(save.Metadata, save.Snapshot));
            Sender.Tell(new SaveSnapshotSuccess(save.Metadata));
        });
        Receive<LoadSnapshot>(load => Sender.Tell(new LoadSnapshotResult(
            snapshots.FindLast(snapshot => snapshot.Metadata.PersistenceId == load.PersistenceId), load.ToSequenceNr)));
        Receive<DeleteSnapshots>(delete => snapshots.RemoveAll(snapshot =>
            snapshot.Metadata.PersistenceId == delete.PersistenceId
                && snapshot.Metadata.SequenceNr <= delete.Criteria.MaxSequenceNr));
    }

    private void Write(WriteMessages write)
    {
        var written = write.Messages.SelectMany(atomic => (IEnumerable<IPersistentRepresentation>)atomic.Payload)
            .ToList();
        outages.RemoveAll(outage => outage.Until <= Context.System.Scheduler.MonotonicClock);
        var hits = outages.FindAll(outage => outage.Hits(written[0].PersistenceId));
        if (hits.TrueForAll(outage => outage.IsStored))
            entries.AddRange(written);
        var failure = hits.Count > 0 ? new IOException("disk I/O error") : null;
        Answer(
            failure is null ? WriteMessagesSuccessful.Instance : new WriteMessagesFailed(failure, written.Count), Self);
        foreach (var entry in written)
        {
            Answer(
                failure is null
                    ? new WriteMessageSuccess(entry, write.ActorInstanceId)
                    : new WriteMessageFailure(entry, failure, write.ActorInstanceId),
                entry.Sender);
        }

        void Answer(object answer, IActorRef sender) =>
            Context.System.Scheduler.ScheduleTellOnce(WriteTime, write.PersistentActor, answer, sender);
    }

    private void Replay(ReplayMessages replay)
    {
        var own = entries.FindAll(entry => entry.PersistenceId == replay.PersistenceId);
        foreach (var entry in own.Where(entry => entry.SequenceNr >= replay.FromSequenceNr))
            replay.PersistentActor.Tell(new ReplayedMessage(entry));
        replay.PersistentActor.Tell(new RecoverySuccess(own.LastOrDefault()?.SequenceNr ?? 0));
    }
}
