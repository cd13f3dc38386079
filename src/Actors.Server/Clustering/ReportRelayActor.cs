using Akka.Actor;

namespace GtgActors.Server.Clustering;

/// <summary>Relays reports and orders for the robot's agent, whose actor system is outside the cluster.</summary>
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
