using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace GtgActors.Benchmarks;

/// <summary>What one whole gtg process took, and the length of the plan that it made.</summary>
internal sealed record Footprint(double Seconds, double CpuSeconds, double PeakMegabytes, double PlanSeconds)
{
    public static async Task<Footprint> OfAsync(params string[] args)
    {
        using var folder = new ScratchFolder();
        var clock = Stopwatch.StartNew();
        using var gtg = new GtgProcess([], [.. args, "--out", folder.Root]);
        using var process = Process.GetProcessById(gtg.Id);
        var (cpu, peak) = (0.0, 0L);
        try
        {
            // The system keeps both figures, but only while the process lives, so its last 10 ms go unseen.
            for (; !process.HasExited; await Task.Delay(10))
            {
                process.Refresh();
                (cpu, peak) = (process.TotalProcessorTime.TotalSeconds, Math.Max(peak, process.PeakWorkingSet64));
            }
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            // It ended while it was being read.
        }

        if (await gtg.ExitAsync() != 0)
            throw new InvalidOperationException($"gtg {string.Join(' ', args)} failed: {gtg.Error}");
        var seconds = clock.Elapsed.TotalSeconds;
        var report = JsonNode.Parse(await File.ReadAllTextAsync(folder.PathOf("report.json")))!;
        return new Footprint(seconds, cpu, peak / 1e6, (double)report["duration_s"]!);
    }
}
