using System.Runtime.InteropServices;

namespace GtgActors.Benchmarks;

/// <summary>Measures the table of docs/performance.md, and prints it as Markdown.</summary>
internal sealed class Report(TextWriter output, ScratchFolder folder)
{
    private const int Rounds = 40;
    private const int SlowRounds = 3;

    private static readonly string[] Mural = ["--text", @"PAINT\nTHE\nWALL", "--robot", "frame-20m", "--size", "9.8m"];

    private readonly Workload[] workloads = Workload.Standard();

    /// <param name="part">Null for all.</param>
    public static async Task WriteAsync(TextWriter output, string? part)
    {
        using var folder = new ScratchFolder();
        var report = new Report(output, folder);
        output.WriteLine(
            $"{Machine()}\n\n| Measure | Input | Measured | Result | Target |\n| --- | --- | --- | --- | --- |");
        if (part is null or "speed")
            report.Speed();
        if (part is null or "cold")
            await report.ColdAsync();
        if (part is null or "memory")
            await report.MemoryAsync();
    }

    public static string Machine()
    {
        var model = Lines("/proc/cpuinfo")
            .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal));
        var load = Lines("/proc/loadavg").Select(line => $", load average {line.Split(' ')[0]}").FirstOrDefault();
        return $"{model?.Split(": ")[^1] ?? $"{RuntimeInformation.ProcessArchitecture}"}, "
            + $"{Environment.ProcessorCount} cores{load}; "
            + $"{RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}.";

        static IEnumerable<string> Lines(string path) => File.Exists(path) ? File.ReadLines(path) : [];
    }

    private static void RequireSameCost(Lap ours, Lap theirs)
    {
        if (!(Math.Abs((ours.Cost / theirs.Cost) - 1) < 1e-3))
            throw new InvalidOperationException(
                $"The costs {ours.Cost} and {theirs.Cost} are not those of one problem.");
    }

    private void Speed()
    {
        if (Peer.Installed is { } peer)
            Array.ForEach(workloads, workload => AgainstPeer(workload, peer));
        else
            Row("Against the peer", "", $"skipped: set {Peer.Variable}", "", "");

        var (brief, full) = (workloads[0], workloads[^1]);
        var (graph, fast) = (Lap.OfCpu(brief.SolveGraph), Lap.Race(Rounds, () => Lap.Of(brief.SolvePaper))[0]);
        RequireSameCost(fast, graph);
        Row(
            "Factor graph ÷ `paper` solve",
            $"`{brief.Name}`",
            $"{graph} ÷ {fast}",
            $"{graph.Seconds / fast.Seconds:N0} ×",
            "");

        var scaling = new Scaling();
        var paper = Lap.Race(
            Rounds / 2, () => Lap.OfCpu(scaling.Many.SolvePaper), () => Lap.OfCpu(scaling.Few.SolvePaper));
        Ratio("Ten times the knots, `paper` solve", "figures of eight", paper[0], paper[1], "≤ 12 ×");
        var tuned = Lap.Race(Rounds / 2, () => Lap.OfCpu(scaling.TenTimes), () => Lap.OfCpu(scaling.Once));
        Ratio("Ten times the knots, `tuned` plan", "figures of eight", tuned[0], tuned[1], "≤ 12 ×");

        var simulation = Lap.Race(2 * SlowRounds, () => Lap.OfCpu(full.Simulate))[0];
        var speed = $"{full.Seconds / simulation.Seconds:0} × real time";
        Row("Simulation, warm", $"`{full.Name}`", $"{full.Seconds:0} s in {simulation}", speed, "≥ 100 ×");
    }

    private void AgainstPeer(Workload workload, Peer peer)
    {
        var path = folder.Write(workload.Name, workload.Csv);
        var laps = Lap.Race(
            Rounds,
            () => Lap.Of(workload.SolvePaper),
            () => peer.Solve(path),
            () => Lap.Of(workload.PlanTuned),
            () => peer.Solve(path, "--friction", "0.075"));
        RequireSameCost(laps[0], laps[1]);
        Ratio("`paper` solve ÷ peer", $"`{workload.Name}`", laps[0], laps[1], "≤ 1 ×");
        Ratio("Whole `tuned` plan ÷ peer with friction", $"`{workload.Name}`", laps[2], laps[3], "≤ 2 ×");
    }

    private async Task ColdAsync()
    {
        var trajectory = workloads[^1];
        await PaintAsync("--text ATL", "--text", "ATL");
        await PaintAsync(trajectory.Name, folder.Write(trajectory.Name, trajectory.Csv));

        async Task PaintAsync(string name, params string[] input)
        {
            var runs = new List<Footprint>();
            while (runs.Count < SlowRounds)
                runs.Add(await Footprint.OfAsync(["paint", .. input]));
            var best = runs.MinBy(run => run.Seconds)!;
            Row(
                "Whole `gtg paint`, cold",
                $"`{name}`",
                Took(best),
                $"{best.PlanSeconds / best.Seconds:0} × real time",
                "");
        }
    }

    private async Task MemoryAsync()
    {
        foreach (var command in (string[])["plan", "paint"])
        {
            var run = await Footprint.OfAsync([command, .. Mural]);
            Row($"Peak memory of `gtg {command}`", "the mural", Took(run), $"{run.PeakMegabytes:0} MB", "≤ 500 MB");
        }
    }

    private static string Took(Footprint run) =>
        $"{run.PlanSeconds:N0} s in {run.Seconds:0.0} s ({run.CpuSeconds:0.0} s of CPU)";

    private void Ratio(string measure, string input, Lap lap, Lap baseline, string target) =>
        Row(measure, input, $"{lap} ÷ {baseline}", $"{lap.Seconds / baseline.Seconds:0.00} ×", target);

    private void Row(params string[] cells) => output.WriteLine($"| {string.Join(" | ", cells)} |");
}
