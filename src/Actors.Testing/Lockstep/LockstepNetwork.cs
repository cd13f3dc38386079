using Akka.Actor;

namespace GtgActors.Testing.Lockstep;

/// <summary>One robot's simulated network to the coordinator. What is sent while it is cut is lost.</summary>
internal sealed class LockstepNetwork : ReceiveActor
{
    private static readonly TimeSpan Latency = TimeSpan.FromMilliseconds(1);

    private IActorRef agent = ActorRefs.Nobody;

    /// <param name="queue">Gives the queue of murals, or null while that is out of reach.</param>
    public LockstepNetwork(Func<IActorRef?> queue)
    {
        Receive<RobotReport>(report =>
        {
            agent = Sender;
            Send(queue(), report);
        });
        Receive<RobotOrders>(orders => Send(queue() is null ? null : agent, orders));
        Receive<Refused>(_ => { });
    }

    private void Send(IActorRef? to, object message)
    {
        if (to is not null)
            Context.System.Scheduler.ScheduleTellOnce(Latency, to, message, Self);
    }
}
