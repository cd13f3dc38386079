using Akka.Actor;
using Akka.Configuration;
using GtgActors.Planning;

namespace GtgActors.Motion.Hosting;

/// <summary>The actor system of a one-shot command, with its planner.</summary>
internal sealed class ActorHost : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public ActorHost(Config config, PlanFunction plan)
    {
        System = ActorSystem.Create("gtg", config);
        Planner = System.ActorOf(PlannerActor.PropsFor(plan), PlannerActor.Name);
    }

    public ActorSystem System { get; }

    public IActorRef Planner { get; }

    // After Ctrl-C a plan may still be in the making, and is not worth waiting for.
    public async ValueTask DisposeAsync() =>
        await System.Terminate().WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
}
