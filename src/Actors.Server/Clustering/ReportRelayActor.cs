using Akka.Actor;

namespace GtgActors.Server.Clustering;

/// <summary>Speaks for the robot's agent, which is in another actor system and has no address here.</summary>
internal sealed class ReportRelayActor : ReceiveActor
{
    public ReportRelayActor(IActorRef queue)
    {
        IActorRef? agent = null;
        Receive<RobotReport>(report =>
        {
            agent = Sender;
            queue.Tell(report, Self);
        });
        Receive<RobotOrders>(orders => agent?.Tell(orders, ActorRefs.NoSender));
    }
}
