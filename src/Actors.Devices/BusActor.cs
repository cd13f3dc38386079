using Akka.Actor;

namespace GtgActors.Devices;

/// <summary>An actor that listens on its robot's bus for as long as it lives.</summary>
public abstract class BusActor(RobotBus bus) : ReceiveActor
{
    private Device? reported;

    protected RobotBus Bus { get; } = bus;

    protected void Subscribe<T>(Action<T> handler)
    {
        Bus.Subscribe(Self, typeof(T));
        Receive(handler);
    }

    /// <summary>Tells the supervisor how this device is, when that has changed.</summary>
    protected void Report(string name, Health health, string detail = "")
    {
        if (reported?.Health == health && reported.Detail == detail)
            return;
        reported = new Device { Name = name, Health = health, Detail = detail };
        Bus.Publish(reported);
    }

    protected override void PostStop() => Bus.Unsubscribe(Self);
}
