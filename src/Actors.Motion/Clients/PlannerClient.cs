using Akka.Actor;
using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Motion.Clients;

/// <summary>Asks the planner actor for one plan, from outside the actors.</summary>
internal static class PlannerClient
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

    private sealed class Listener : ReceiveActor
    {
        private readonly IActorRef planner;
        private readonly MakePlan order;

        public Listener(IActorRef planner, MakePlan order, Action<double>? progress, TaskCompletionSource<Plan> answer)
        {
            (this.planner, this.order) = (planner, order);
            Receive<PlanProgress>(message => progress?.Invoke(message.Share));
            Receive<PlanMade>(message => answer.TrySetResult(message.Plan));
            Receive<PlanRefused>(message => answer.TrySetException(
                new RefusedException(message.BadInput ? Reason.BadInput : Reason.Unavailable, message.Reason)));
        }

        protected override void PreStart() => planner.Tell(order);

        protected override void PostStop() => planner.Tell(new CancelPlan { Id = order.Id });
    }
}
