using Akka.Actor;
using Akka.Event;
using Akka.Pattern;
using Akka.Persistence;
using GtgActors.Motion.Storage;
using GtgActors.Motion.Supervision;

namespace GtgActors.Murals.Coordination;

/// <param name="Node">The name of the computer that these actors run on, as operators see it.</param>
/// <param name="JournalPluginId">The journal that all nodes share; empty for the actor system's own.</param>
public sealed record MuralSetup(RobotSettings Settings, WallLayout Wall, string Node, string JournalPluginId = "");

/// <summary>
/// An actor on the murals' journal. A write fails when another node has written first, so the actor stops, and reads
/// what that node wrote when it is started again.
/// </summary>
public abstract class JournalledActor : DurableActor
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(250);

    protected JournalledActor(string persistenceId, MuralSetup setup)
        : base(persistenceId)
    {
        Setup = setup;
        JournalPluginId = setup.JournalPluginId;
        Recover<RecoveryCompleted>(_ =>
        {
            Timers.StartPeriodicTimer(nameof(MuralTimer), new MuralTimer(), TickInterval);
            Start();
        });
    }

    public override Recovery Recovery => new(SnapshotSelectionCriteria.None);

    protected MuralSetup Setup { get; }

    private static Refused JournalFailed =>
        Refused.Unavailable("The murals' journal failed. Check its database, and read the log.");

    protected static Props Supervised(Props props, string name, MuralSetup setup) => BackoffSupervisor.Props(
        RestartBackoff.For(props, name, setup.Settings.Runtime.Restart, whileStopped: JournalFailed)
            .WithSupervisorStrategy(new OneForOneStrategy(_ => Directive.Stop)));

    protected abstract void Start();

    protected override Refused ReportJournalFailure(string problem)
    {
        Log.Warning("The murals' journal {Problem:l}", problem);
        return JournalFailed;
    }
}
