using Google.Protobuf;
using GtgActors.Simulation;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Robots;

namespace GtgActors.Host.Chaos;

internal enum LogSource
{
    Fault,
    Runtime,
    Operator,
    Job,
}

/// <param name="TimeMs">On the robot's clock.</param>
internal sealed record LogEntry(long TimeMs, LogSource Source, string Text);

/// <summary>The story of one trial, for people. No checker reads it.</summary>
internal sealed class TrialLog(SimulatedRobot robot)
{
    private readonly Dictionary<Cause, string> pending = [];
    private readonly HashSet<string> ailing = [];
    private JobState state;
    private bool wasPainting;
    private bool isRoutine;

    public static Type[] Hears { get; } = [typeof(Event), typeof(QueueHead), typeof(DeviceFailed), typeof(Device)];

    public List<LogEntry> Remarks { get; } = [];

    public List<(long TimeMs, InjectedFault Fault)> Fired { get; } = [];

    /// <summary>Each different reason that the runtime gave for stopping, in order.</summary>
    public List<Advice> Reasons { get; } = [];

    /// <summary>The stops that painting came back from, and the actors that came back from a failure.</summary>
    public SortedSet<string> Recoveries { get; } = new(StringComparer.Ordinal);

    /// <summary>What the operator did about faults. Changing a can or ending a pause does not count.</summary>
    public List<string> Deeds { get; } = [];

    public void Struck(InjectedFault fault, double time)
    {
        Fired.Add((robot.TimeMs, fault));
        Note(LogSource.Fault, new ScheduledFault(time, fault).ToString());
    }

    public void Asked(Cause cause) => isRoutine = cause is Cause.Can or Cause.Operator;

    public void Did(string deed)
    {
        Note(LogSource.Operator, deed);
        if (!isRoutine)
            Deeds.Add(deed);
    }

    public void See(in Truth truth)
    {
        if (truth.IsPainting && !wasPainting)
        {
            Recoveries.UnionWith(pending.Select(stop => $"{ApiJson.NameOf(stop.Key)}, {stop.Value}"));
            pending.Clear();
        }

        wasPainting = truth.IsPainting;
    }

    public void Hear(IMessage message)
    {
        switch (message)
        {
            case Event happened:
                Note(LogSource.Runtime, $"{happened.Device}: {happened.Text}");
                break;
            case DeviceFailed failed:
                ailing.Add(failed.Name);
                break;
            case Device { Health: Health.Ok } device when ailing.Remove(device.Name):
                Recoveries.Add($"{device.Name} restarted");
                break;
            case QueueHead { Job: { } job }:
                Follow(job);
                break;
        }
    }

    private void Follow(Job job)
    {
        if (job.State != state)
            Note(LogSource.Job, ApiJson.NameOf(state = job.State));
        if (job is not { State: JobState.Recovering or JobState.Paused, Advice: { } advice })
            return;
        if (!advice.Equals(Reasons.LastOrDefault()))
            Reasons.Add(advice);
        pending[advice.Cause] = job.State == JobState.Paused ? "by an operator" : "by itself";
    }

    private void Note(LogSource source, string text) => Remarks.Add(new LogEntry(robot.TimeMs, source, text));
}
