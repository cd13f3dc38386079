using Akka.Actor;
using Akka.Event;
using Akka.Pattern;
using Akka.Persistence;

namespace GtgActors.Murals.Coordination;

/// <param name="Node">Where these actors run, for people.</param>
/// <param name="JournalPluginId">The journal that all nodes share; empty for the actor system's own.</param>
internal sealed record MuralSetup(RobotSettings Settings, WallLayout Wall, string Node, string JournalPluginId = "");

/// <summary>
/// An actor on the murals' journal. When a write fails it stops, since another node may have written first, and its
/// next life reads what the journal truly holds.
/// </summary>
internal abstract class JournalledActor : ReceivePersistentActor, IWithTimers
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(250);

    protected JournalledActor(string persistenceId, MuralSetup setup)
    {
        (PersistenceId, Setup, JournalPluginId) = (persistenceId, setup, setup.JournalPluginId);
        Recover<RecoveryCompleted>(_ =>
        {
            Timers.StartPeriodicTimer(nameof(MuralTimer), new MuralTimer(), TickInterval);
            Start();
        });
    }

    public override string PersistenceId { get; }

    public override Recovery Recovery => new(SnapshotSelectionCriteria.None);

    public ITimerScheduler Timers { get; set; } = null!;

    protected static TimeSpan Now => Context.System.Scheduler.MonotonicClock;

    protected MuralSetup Setup { get; }

    /// <summary>Who waits for the entry that is being written.</summary>
    protected IActorRef? Requester { get; set; }

    private static Refused Unavailable => MuralRules.Refuse(
        Refused.Types.Reason.Unavailable, "The murals' journal failed. Check its database, and read the log.");

    protected static Props Supervised(Props props, string name, MuralSetup setup)
    {
        var restart = setup.Settings.Runtime.Restart;
        var (first, longest) = (TimeSpan.FromSeconds(restart.FirstDelay), TimeSpan.FromSeconds(restart.LongestDelay));
        return BackoffSupervisor.Props(Backoff.OnStop(props, name, first, longest, randomFactor: 0, maxNrOfRetries: -1)
            .WithSupervisorStrategy(new OneForOneStrategy(_ => Directive.Stop))
            .WithReplyWhileStopped(Unavailable));
    }

    protected abstract void Start();

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr)
    {
        Log.Warning("The murals' journal cannot be written: {Cause:l}", cause.GetBaseException().Message);
        Requester?.Tell(Unavailable);
    }

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        OnPersistFailure(cause, @event, sequenceNr);
        Context.Stop(Self);
    }

    protected override void OnRecoveryFailure(Exception reason, object? message = null) =>
        Log.Warning("The murals' journal cannot be read: {Cause:l}", reason.GetBaseException().Message);
}
