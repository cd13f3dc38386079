using Akka.Actor;
using Akka.Event;
using Google.Protobuf;

namespace GtgActors.Devices;

/// <summary>
/// Joins the actors of one robot. They address message types and not each other, so any of them can restart without
/// the others knowing. A published message is shared, and must not be changed.
/// </summary>
public sealed class RobotBus
{
    private readonly EventStream stream = new(debug: false);

    public void Publish(IMessage message) => stream.Publish(message);

    public void Subscribe(IActorRef subscriber, params ReadOnlySpan<Type> types)
    {
        foreach (var type in types)
            stream.Subscribe(subscriber, type);
    }

    public void Unsubscribe(IActorRef subscriber) => stream.Unsubscribe(subscriber);

    /// <summary>Publishes an event for the log and for operators.</summary>
    public void Announce(Severity severity, string device, string text, string job = "") => Publish(new Event
    {
        UnixMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(),
        Severity = severity,
        Device = device,
        Text = text,
        Job = job,
    });

    /// <summary>Sends a command, which is dropped if the link has left the epoch of the reading behind it.</summary>
    public void Command(Reading basis, HostFrame frame, uint ticket = 0)
    {
        frame.Epoch = basis.Epoch;
        Publish(new LinkCommand { Frame = frame, Ticket = ticket });
    }

    /// <summary>Sends the firmware an e-stop, which holds in any epoch.</summary>
    public void SendEmergencyStop() =>
        Publish(new LinkCommand { Frame = new HostFrame { EmergencyStop = new EmergencyStop() } });
}
