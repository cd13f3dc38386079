using Google.Protobuf;
using GtgActors.Devices;
using GtgActors.Simulation.Faults;

namespace GtgActors.Testing;

public enum LogSource
{
    Fault,
    Runtime,
    Operator,

    /// <summary>The new state of the job at the head of a single robot's queue.</summary>
    Job,
}

public sealed record LogEntry(long TimeMs, LogSource Source, string Text);

/// <summary>A fault that struck.</summary>
/// <param name="EndMs">When it is due to end, or when it was mended if that was sooner.</param>
public sealed record FiredFault(ScheduledFault Scheduled, long TimeMs, long EndMs);

/// <summary>A time for which a robot was under way.</summary>
/// <param name="Rgb">What it painted meanwhile; null if nothing.</param>
public sealed record MotionPeriod(long FromMs, long ToMs, uint? Rgb);

/// <summary>What happened in a harness and when, for people to read. Times are on the harness's clock.</summary>
public sealed class HarnessLog
{
    private const int SampleMs = 10;

    private readonly Harness harness;
    private readonly Action<string>? tell;
    private JobState jobState;

    /// <param name="tell">Given the text of each robot's event that is logged.</param>
    public HarnessLog(Harness harness, Action<string>? tell = null)
    {
        this.harness = harness;
        this.tell = tell;
        Periods = [.. harness.Hosts.Select(_ => new List<MotionPeriod>())];
        harness.Struck += NoteFault;
        harness.Ticked += Sample;
        foreach (var host in harness.Hosts)
            BusListener.Start(harness.System, host.Bus, news => Hear(host, news), typeof(Event), typeof(QueueHead));
    }

    public List<LogEntry> Entries { get; } = [];

    public List<FiredFault> Fired { get; } = [];

    /// <summary>When each robot was under way, in the order of their frames.</summary>
    public ImmutableArray<List<MotionPeriod>> Periods { get; }

    public void Note(LogSource source, string text) => Entries.Add(new LogEntry(harness.TimeMs, source, text));

    private void Hear(SimulatedHost host, IMessage message)
    {
        // Each step of a mural is a job of its robot. Their routine events are so many that they are left out.
        var isAlone = harness.World.Fleet is null;
        if (message is Event happened && (isAlone || happened.Severity != Severity.Info))
        {
            Note(LogSource.Runtime, $"{(isAlone ? "" : $"{host.Name} ")}{happened.Device}: {happened.Text}");
            tell?.Invoke(Entries[^1].Text);
        }
        else if (isAlone && message is QueueHead { Job: { } job } && job.State != jobState)
        {
            jobState = job.State;
            Note(LogSource.Job, ApiJson.NameOf(jobState));
        }
    }

    private void NoteFault(ScheduledFault scheduled)
    {
        var seconds = Math.Min(FaultCatalogue.LengthOf(scheduled.Fault), FaultCatalogue.Longest);
        Fired.Add(new FiredFault(scheduled, harness.TimeMs, harness.TimeMs + (long)(1000 * seconds)));
        Note(LogSource.Fault, scheduled.ToString());
    }

    private void Sample()
    {
        var nowMs = harness.TimeMs;
        if (nowMs % SampleMs != 0)
            return;
        for (var i = 0; i < Fired.Count; i++)
        {
            if (Fired[i].EndMs > nowMs && IsMended(Fired[i].Scheduled))
                Fired[i] = Fired[i] with { EndMs = nowMs };
        }

        foreach (var (robot, periods) in harness.World.Robots.Zip(Periods))
        {
            if (robot.LastTelemetry is not { IsUnderWay: true })
                continue;
            if (periods is not [.., var last] || nowMs - last.ToMs > SampleMs)
                periods.Add(new MotionPeriod(nowMs, nowMs, null));
            var rgb = robot.Now is { IsPainting: true } painting ? painting.Rgb : periods[^1].Rgb;
            periods[^1] = new MotionPeriod(periods[^1].FromMs, nowMs, rgb);
        }
    }

    private bool IsMended(ScheduledFault scheduled) =>
        FaultCatalogue.LayerOf(scheduled.Fault.Kind) == FaultLayer.Hardware
        && !harness.World.Robots[scheduled.RobotIndex].Now.Faults.Has(scheduled.Fault.Kind);
}
