using Google.Protobuf;
using GtgActors.Devices;
using GtgActors.Simulation.Robots;

namespace GtgActors.Testing.Operators;

/// <summary>Notes why one robot's jobs stop, and which of those stops its paint comes back from.</summary>
internal sealed class RecoveryTracker
{
    private readonly SimulatedRobot robot;
    private readonly List<Advice> stops;
    private readonly Dictionary<Cause, string> pending = [];
    private readonly HashSet<string> failedActors = [];
    private bool wasPainting;

    /// <param name="stops">Is given each different reason for stopping.</param>
    public RecoveryTracker(Harness harness, List<Advice> stops)
    {
        this.stops = stops;
        robot = harness.Hosts[0].Robot;
        harness.Ticked += WatchPaint;
        BusListener.Start(
            harness.System, harness.Hosts[0].Bus, Hear, typeof(QueueHead), typeof(DeviceFailed), typeof(Device));
    }

    /// <summary>The stops that painting came back from, and the actors that came back from a failure.</summary>
    public SortedSet<string> Recoveries { get; } = new(StringComparer.Ordinal);

    private void WatchPaint()
    {
        var isPainting = robot.Now.IsPainting;
        if (isPainting && !wasPainting)
        {
            Recoveries.UnionWith(pending.Select(stop => $"{ApiJson.NameOf(stop.Key)}, {stop.Value}"));
            pending.Clear();
        }

        wasPainting = isPainting;
    }

    private void Hear(IMessage message)
    {
        switch (message)
        {
            case DeviceFailed failed:
                failedActors.Add(failed.Name);
                break;
            case Device { Health: Health.Ok } device when failedActors.Remove(device.Name):
                Recoveries.Add($"{device.Name} restarted");
                break;
            case QueueHead { Job: { State: JobState.Recovering or JobState.Paused, Advice: { } advice } job }:
                if (!advice.Equals(stops.LastOrDefault()))
                    stops.Add(advice);
                pending[advice.Cause] = job.State == JobState.Paused ? "by an operator" : "by itself";
                break;
        }
    }
}
