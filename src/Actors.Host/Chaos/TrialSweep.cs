using System.Diagnostics;
using GtgActors.Simulation.Checking;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Chaos;

/// <summary>What a sweep keeps of a trial.</summary>
/// <param name="Schedule">Shrunk, if it failed and was among the first to.</param>
/// <param name="Fired">The kind of each fault that struck before the trial ended.</param>
internal sealed record TrialSummary(
    FaultSchedule Schedule,
    ImmutableArray<Violation> Violations,
    ImmutableArray<string> Fired,
    ImmutableArray<string> Recoveries,
    double SimulatedSeconds,
    TimeSpan Took)
{
    /// <summary>The file of its timeline, if it has one.</summary>
    public string? Page { get; init; }
}

/// <summary>Runs many schedules on every core, then shrinks the first that failed.</summary>
/// <param name="folder">For the timelines.</param>
internal sealed class TrialSweep(
    Func<FaultSchedule, Task<IOutcome>> run, string folder, Func<FaultSchedule, string> replay, CancellationToken cancellation)
{
    private const int MostPages = 200;

    public async Task<ImmutableArray<TrialSummary>> RunAsync(
        IReadOnlyList<FaultSchedule> schedules, int mostShrunk, Action<double> progress)
    {
        var (verdicts, done, failures) = (new TrialSummary[schedules.Count], 0, 0);
        await Parallel.ForAsync(0, schedules.Count, cancellation, async (i, _) =>
        {
            var stopwatch = Stopwatch.StartNew();
            var outcome = await run(schedules[i]);
            verdicts[i] = new TrialSummary(
                schedules[i],
                outcome.Judge(),
                [.. outcome.Fired.Select(fault => FaultCatalogue.Find(fault.Kind)!.Name)],
                [.. outcome.Recoveries],
                outcome.SimulatedSeconds,
                stopwatch.Elapsed);

            // The first seed is drawn even if it passes, to show what a trial is.
            if (i == 0 || schedules[i].Scenario is not null
                || (verdicts[i].Violations.Length > 0 && Interlocked.Increment(ref failures) <= MostPages))
                verdicts[i] = await DrawAsync(verdicts[i], i, outcome);
            progress((double)Interlocked.Increment(ref done) / schedules.Count);
        });

        // A scenario is left as its author wrote it.
        var shrunk = Enumerable.Range(0, verdicts.Length)
            .Where(i => verdicts[i] is { Violations: [_, ..], Schedule.Scenario: null });
        await Parallel.ForEachAsync(shrunk.Take(mostShrunk).ToList(), cancellation, async (i, _) =>
            verdicts[i] = await ShrinkAsync(verdicts[i], i));
        return [.. verdicts];
    }

    private async Task<TrialSummary> ShrinkAsync(TrialSummary summary, int index)
    {
        var checker = summary.Violations[0].Checker;
        var schedule = await Shrinker.ShrinkAsync(
            summary.Schedule,
            async candidate => (await run(candidate)).Judge().Any(violation => violation.Checker == checker));
        var outcome = await run(schedule);
        return await DrawAsync(summary with { Schedule = schedule, Violations = outcome.Judge() }, index, outcome);
    }

    private async Task<TrialSummary> DrawAsync(TrialSummary summary, int index, IOutcome outcome)
    {
        var page = summary.Schedule.Scenario is null
            ? $"seed-{summary.Schedule.Seed}.html" : $"scenario-{index + 1}.html";
        var html = outcome.Page(summary.Violations, replay(summary.Schedule));
        await File.WriteAllTextAsync(Path.Combine(folder, page), html, cancellation);
        return summary with { Page = page };
    }
}
