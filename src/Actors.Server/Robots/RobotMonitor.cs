using Akka.Actor;
using Google.Protobuf;
using GtgActors.Devices;
using GtgActors.Motion.Jobs;

namespace GtgActors.Server.Robots;

/// <summary>Keeps the latest news of a robot's bus, so that streams and metrics never wait for an actor.</summary>
internal sealed class RobotMonitor
{
    private readonly TaskCompletionSource<Device> journalOpened = new(
        TaskCreationOptions.RunContinuationsAsynchronously);

    public Feed<Telemetry> Telemetry { get; } = new(backlog: 200, history: 200, replays: false);

    public Feed<Event> Events { get; } = new(backlog: 1000, history: 200);

    /// <summary>The newest telemetry; null without a link.</summary>
    public Telemetry? Latest { get; private set; }

    public DeviceList Devices { get; private set; } = new();

    public Job? Head { get; private set; }

    public double? PaintLeft { get; private set; }

    /// <summary>The jobs actor's first report of its health, which says whether it could read its journal.</summary>
    public Task<Device> JournalOpened => journalOpened.Task;

    public event Action<Job>? JobFinished;

    public event Action<Telemetry>? TelemetryReceived;

    public void Start(ActorSystem system, RobotBus bus) => BusListener.Start(
        system, bus, Hear,
        typeof(Reading), typeof(LinkDown), typeof(Event), typeof(DeviceList), typeof(QueueHead), typeof(Job),
        typeof(PaintLeft));

    private void Hear(IMessage message)
    {
        switch (message)
        {
            case Reading reading:
                Telemetry.Publish(Latest = reading.Telemetry);
                TelemetryReceived?.Invoke(reading.Telemetry);
                break;
            case LinkDown:
                Latest = null;
                break;
            case Event happened:
                Events.Publish(happened);
                break;
            case QueueHead head:
                Head = head.Job;
                break;
            case PaintLeft left:
                PaintLeft = left.Share;
                break;
            case Job job:
                JobFinished?.Invoke(job);
                break;
            case DeviceList list:
                Devices = list;
                if (list.Devices.First(device => device.Name == JobsActor.Name) is { Health: not Health.Standby } jobs)
                    journalOpened.TrySetResult(jobs);
                break;
        }
    }
}
