using GtgActors.Devices;
using GtgActors.Host.Chaos;
using GtgActors.Host.Simulated;
using GtgActors.Motion.Hosting;

namespace GtgActors.Host.Painting;

/// <summary>A time for which a robot was under way.</summary>
/// <param name="Rgb">What it painted meanwhile; null if nothing.</param>
internal sealed record MotionPeriod(long FromMs, long ToMs, uint? Rgb);

/// <summary>The story of a simulated mural, for people: when each robot worked, and what befell the fleet.</summary>
internal sealed class FleetLog
{
    private readonly FleetBench bench;

    /// <param name="tell">Given each warning and error of a robot.</param>
    public FleetLog(ActorHost host, FleetBench bench, Action<string>? tell = null)
    {
        this.bench = bench;
        Spells = [.. bench.Benches.Select(_ => new List<MotionPeriod>())];
        bench.Ticked += See;
        bench.Struck += fault => Note(LogSource.Fault, fault.ToString());
        foreach (var robot in bench.Benches)
        {
            BusListener.Start(host.System, robot.Bus, message =>
            {
                if (message is not Event { Severity: not Severity.Info } happened)
                    return;
                Note(LogSource.Runtime, $"{robot.FleetName} {happened.Device}: {happened.Text}");
                tell?.Invoke(Remarks[^1].Text);
            }, typeof(Event));
        }
    }

    /// <summary>By robot, on the fleet's clock.</summary>
    public ImmutableArray<List<MotionPeriod>> Spells { get; }

    public List<LogEntry> Remarks { get; } = [];

    public void Note(LogSource source, string text) => Remarks.Add(new LogEntry(bench.TimeMs, source, text));

    private void See()
    {
        const int SampleMs = 10;
        var now = bench.TimeMs;
        for (var i = 0; now % SampleMs == 0 && i < Spells.Length; i++)
        {
            var (robot, spells) = (bench.Benches[i].Robot, Spells[i]);
            if (robot.LastTelemetry is not { IsUnderWay: true })
                continue;
            if (spells is not [.., var last] || now - last.ToMs > SampleMs)
                spells.Add(new MotionPeriod(now, now, null));
            var rgb = robot.Now is { IsPainting: true } wet ? wet.Rgb : spells[^1].Rgb;
            spells[^1] = new MotionPeriod(spells[^1].FromMs, now, rgb);
        }
    }
}
