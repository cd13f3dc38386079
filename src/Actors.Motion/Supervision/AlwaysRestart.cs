using Akka.Actor;

namespace GtgActors.Motion.Supervision;

/// <summary>
/// Restarts a failed actor at once. It is for actors with no device to wait for, such as a robot's supervisor and the
/// planner. By Akka's default, one that is killed stays dead, and the service would go on without it.
/// </summary>
public sealed class AlwaysRestart : SupervisorStrategyConfigurator
{
    public override SupervisorStrategy Create() =>
        new OneForOneStrategy(error => error is ActorInitializationException ? Directive.Stop : Directive.Restart);
}
