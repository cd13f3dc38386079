using System.Diagnostics;
using System.Globalization;
using Google.Protobuf;
using MathNet.Numerics.Statistics;

namespace GtgActors.Benchmarks;

/// <summary>Watches a real service's memory while a simulated robot paints a two-hour job and 200 small ones.</summary>
internal sealed class Soak(Site site, HttpClient http, TextWriter output)
{
    private const int LongJobFigures = 720;
    private const int SmallJobs = 200;
    private const int SamplesPerPhase = 20;
    private const double FlatRatio = 1.25;

    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <returns>Whether memory stayed flat.</returns>
    public static async Task<bool> RunAsync(TextWriter output)
    {
        using var site = new Site();
        await site.StartSimAsync("--speed", "1000");
        await site.ServeAsync();
        using var http = new HttpClient { BaseAddress = new Uri($"http://127.0.0.1:{site.Port}") };
        http.DefaultRequestHeaders.Authorization = new("Bearer", File.ReadAllText(site.Folder.PathOf("token")).Trim());
        return await new Soak(site, http, output).RunAsync();
    }

    // The first quarter is left out: in it the service is still compiling, and sizing its heap.
    private static double LateToEarly(List<Memory> samples, Func<Memory, double> figure) =>
        samples.TakeLast(samples.Count / 4).Select(figure).Median()
        / samples.Skip(samples.Count / 4).Take(samples.Count / 4).Select(figure).Median();

    private async Task<bool> RunAsync()
    {
        output.WriteLine(
            $"{Report.Machine()}\n\n| Phase | Done | Clock | Heap | Resident |\n| --- | --- | --- | --- | --- |");
        var (mural, small) = (await SubmitAsync(Workload.EightsCsv(LongJobFigures, seconds: 10)), new List<string>());
        while (small.Count < SmallJobs)
            small.Add(await SubmitAsync(Workload.EightsCsv(1, seconds: 2)));

        // Collecting the long job's plan could hide a leak, so each phase is judged by itself.
        (string Name, List<Memory> Samples)[] phases =
        [
            await WatchAsync("two-hour job", share => (mural, share)),
            await WatchAsync($"{SmallJobs} small jobs", share => (small[(int)Math.Round(share * SmallJobs) - 1], 1)),
        ];
        output.WriteLine("\n| Last quarter ÷ second quarter | Heap | Resident |\n| --- | --- | --- |");
        var isFlat = true;
        foreach (var (name, samples) in phases)
        {
            var (heap, resident) =
                (LateToEarly(samples, sample => sample.Heap), LateToEarly(samples, sample => sample.Resident));
            output.WriteLine($"| {name} | {heap:0.00} | {resident:0.00} |");
            isFlat &= heap <= FlatRatio && resident <= FlatRatio;
        }

        return isFlat;
    }

    private async Task<string> SubmitAsync(string csv)
    {
        var file = new NamedFile { Name = "eights.csv", Content = ByteString.CopyFromUtf8(csv) };
        return (await site.Api.Jobs.SubmitJobAsync(new() { Input = new() { File = file } })).Id;
    }

    /// <param name="milestone">The job, and its progress, that mark a share of the phase.</param>
    private async Task<(string, List<Memory>)> WatchAsync(
        string phase, Func<double, (string Job, double Progress)> milestone)
    {
        var samples = new List<Memory>();
        while (samples.Count < SamplesPerPhase)
        {
            var share = (samples.Count + 1.0) / SamplesPerPhase;
            var (id, progress) = milestone(share);
            await ReachAsync(id, progress);
            var now = await MeasureAsync();
            samples.Add(now);
            output.WriteLine(
                $"| {phase} | {share:0%} | {clock.Elapsed.TotalSeconds:0} s "
                + $"| {now.Heap:0.0} MB | {now.Resident:0} MB |");
        }

        return (phase, samples);
    }

    private async Task ReachAsync(string id, double progress)
    {
        for (; ; await Task.Delay(250))
        {
            var job = await site.Api.Jobs.GetJobAsync(new() { Id = id });
            if (job.Progress >= progress || job.State == JobState.Completed)
                return;
            if (job.State is JobState.Paused or JobState.Cancelled or JobState.Failed)
                throw new InvalidOperationException($"A job stopped: {job}");
        }
    }

    private async Task<Memory> MeasureAsync()
    {
        var lines = (await http.GetStringAsync("/metrics")).Split('\n');
        return new Memory(
            Megabytes(
                "dotnet_gc_last_collection_heap_size") - Megabytes("dotnet_gc_last_collection_heap_fragmentation_size"),
            Megabytes("dotnet_process_memory_working_set"));

        double Megabytes(string metric) => lines.Where(line => line.StartsWith(metric, StringComparison.Ordinal))
            .Sum(line => double.Parse(line.Split('}')[^1].Trim().Split(' ')[0], CultureInfo.InvariantCulture)) / 1e6;
    }

    /// <param name="Heap">What the last collection left, in MB. Old garbage counts until a full one.</param>
    private sealed record Memory(double Heap, double Resident);
}
