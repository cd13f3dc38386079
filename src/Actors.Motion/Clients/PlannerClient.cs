using Akka.Actor;

namespace GtgActors.Motion.Clients;

/// <summary>Asks the planner actor for one plan, from outside the actors.</summary>
public static class PlannerClient
{
    /// <exception cref="RefusedException">The input is bad, or the planner keeps failing on it.</exception>
    public static async Task<Plan> PlanAsync(
        ActorSystem system, IActorRef planner, PlanRequest request, Action<double>? progress,
        CancellationToken cancellation)
    {
        var order = new MakePlan { Id = Guid.NewGuid().ToString("N"), Request = request };
        var answer = new TaskCompletionSource<Plan>(TaskCreationOptions.RunContinuationsAsynchronously);
        var listener = system.ActorOf(Props.Create(() => new Listener(planner, order, progress, answer)));
        try
        {
            return await answer.Task.WaitAsync(cancellation);
        }
        finally
        {
            system.Stop(listener);
        }
    }

    private sealed class Listener(
        IActorRef planner, MakePlan order, Action<double>? progress, TaskCompletionSource<Plan> answer) : UntypedActor
    {
        protected override void OnReceive(object message)
        {
            if (message is PlanProgress report)
                progress?.Invoke(report.Share);
            else if (message is PlanMade made)
                answer.TrySetResult(made.Plan);
            else if (message is PlanRefused { BadInput: var isBadInput, Reason: var why })
                answer.TrySetException((isBadInput ? Refused.BadInput(why) : Refused.Unavailable(why)).ToException());
        }

        protected override void PreStart() => planner.Tell(order);

        protected override void PostStop() => planner.Tell(new CancelPlan { Id = order.Id });
    }
}
