using Akka.Actor;
using Akka.Configuration;
using GtgActors.Planning;

namespace GtgActors.Motion.Hosting;

/// <summary>The actor system of a one-shot command, with its planner.</summary>
public sealed class ActorHost : IAsyncDisposable
{
    private static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(5);

    public ActorHost(Config config, PlanFunction plan)
    {
        System = ActorSystem.Create("gtg", config);
        Planner = System.ActorOf(PlannerActor.PropsFor(plan), PlannerActor.Name);
    }

    public ActorSystem System { get; }

    public IActorRef Planner { get; }

    /// <summary>For a robot that is given no job.</summary>
    public static ActorHost WithoutPlans(Config config) =>
        new(config, (_, _, _) => throw new NotSupportedException("This host plans nothing."));

    // After Ctrl-C the planner may still be working on a plan that nobody wants, so the wait has a limit.
    public async ValueTask DisposeAsync() =>
        await System.Terminate().WaitAsync(ShutdownTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
}
