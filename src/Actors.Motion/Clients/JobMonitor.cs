using System.Threading.Channels;
using Akka.Actor;
using Google.Protobuf;
using GtgActors.Devices;
using GtgActors.Devices.Link;

namespace GtgActors.Motion.Clients;

/// <summary>Follows the only job of a one-shot command, and says each time that it cannot go on by itself.</summary>
public sealed class JobMonitor(RuntimeSettings settings, Action<double> progress, Action<Event> tell)
{
    private static readonly TimeSpan FirstContact = TimeSpan.FromSeconds(6);

    private readonly Channel<Job> stops = Channel.CreateUnbounded<Job>();
    private readonly List<Event> events = [];
    private DeviceList devices = new();
    private TimeSpan? heardAt;
    private TimeSpan? startedAt;
    private JobState? stoppedIn;

    /// <summary>The job as it was when it ended, or came to need an operator.</summary>
    public ChannelReader<Job> Stops => stops.Reader;

    /// <summary>The warnings and errors so far.</summary>
    public IReadOnlyList<Event> Events => events;

    public long Restarts => devices.Devices.Sum(device => device.Restarts);

    /// <summary>Also shows each reading to <paramref name="log"/>, with the host's time.</summary>
    public void Start(ActorSystem system, RobotBus bus, Action<Reading, TimeSpan> log) => BusListener.Start(
        system,
        bus,
        message => Hear(message, system.Scheduler.MonotonicClock, log),
        typeof(Reading), typeof(QueueHead), typeof(Job), typeof(Event), typeof(DeviceList));

    private void Hear(IMessage message, TimeSpan now, Action<Reading, TimeSpan> log)
    {
        startedAt ??= now;
        switch (message)
        {
            case Reading reading:
                heardAt = now;
                log(reading, now);
                break;
            case QueueHead { Job: { } job }:
                Follow(IsOutOfReach(now) ? Unreachable(job) : job);
                break;
            case Job finished:
                Follow(finished);
                break;
            case Event { Severity: not Severity.Info } happened:
                events.Add(happened);
                tell(happened);
                break;
            case DeviceList list:
                devices = list;
                break;
        }
    }

    private bool IsOutOfReach(TimeSpan now) =>
        heardAt is null
            ? now - startedAt > FirstContact
            : (now - heardAt.Value).TotalSeconds > settings.Resume.LongestOutage;

    private Job Unreachable(Job job)
    {
        var link = devices.Devices.First(device => device.Name == LinkActor.Name);
        var advice = Diagnosis.Of(Cause.Link, $"No link to the robot: {link.Detail}.", link.Remedy);
        return new Job(job) { State = JobState.Failed, Stopping = false, Advice = advice };
    }

    private void Follow(Job job)
    {
        progress(job.Progress);
        var isStopped = !job.Stopping
            && job.State is not (JobState.Queued or JobState.Planning or JobState.Painting or JobState.Recovering);
        if (isStopped && job.State != stoppedIn)
            stops.Writer.TryWrite(job);
        stoppedIn = isStopped ? job.State : null;
    }
}
