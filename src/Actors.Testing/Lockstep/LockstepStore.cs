using Akka.Actor;
using Akka.Persistence;

namespace GtgActors.Testing.Lockstep;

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
        Receive<DeleteMessagesTo>(delete => entries.RemoveAll(entry =>
            entry.PersistenceId == delete.PersistenceId && entry.SequenceNr <= delete.ToSequenceNr));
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

    /// <summary>For a while, answers every write to some journals with a failure.</summary>
    /// <param name="isStored">The write is kept all the same, as when a database times out after its commit.</param>
    /// <param name="hits">Whether the journal of a persistence id is affected.</param>
    public static void Fail(ActorSystem system, TimeSpan length, bool isStored, Func<string, bool> hits) =>
        JournalOf(system).Tell(new JournalOutage(system.Scheduler.MonotonicClock + length, isStored, hits));

    /// <summary>Ends every outage of one actor's journal.</summary>
    public static void Mend(ActorSystem system, string persistenceId) =>
        JournalOf(system).Tell(new JournalMended(persistenceId));

    private static IActorRef JournalOf(ActorSystem system) => Persistence.Instance.Apply(system).JournalFor("");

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
            Answer(ResultOf(entry), entry.Sender);

        object ResultOf(IPersistentRepresentation entry) => failure is null
            ? new WriteMessageSuccess(entry, write.ActorInstanceId)
            : new WriteMessageFailure(entry, failure, write.ActorInstanceId);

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

    private sealed record JournalOutage(TimeSpan Until, bool IsStored, Func<string, bool> Hits);

    private sealed record JournalMended(string PersistenceId);
}
