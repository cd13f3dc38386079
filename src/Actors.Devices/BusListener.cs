using Akka.Actor;
using Google.Protobuf;

namespace GtgActors.Devices;

/// <summary>Hands what is said on a robot's bus to code outside the actors, one message at a time.</summary>
public static class BusListener
{
    /// <summary>Starts a listener that misses nothing said after this call.</summary>
    public static IActorRef Start(ActorSystem system, RobotBus bus, Action<IMessage> hear, params Type[] types)
    {
        var listener = system.ActorOf(Props.Create(() => new Listener(bus, hear)));
        bus.Subscribe(listener, types);
        return listener;
    }

    private sealed class Listener(RobotBus bus, Action<IMessage> hear) : UntypedActor
    {
        protected override void OnReceive(object message) => hear((IMessage)message);

        protected override void PostStop() => bus.Unsubscribe(Self);
    }
}
