using System.Diagnostics;
using GtgActors.Simulation.Checking;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Chaos;

/// <summary>What a sweep keeps of a trial.</summary>
/// <param name="Schedule">Shrunk, if it failed and was among the first to.</param>
/// <param name="Fired">The kind of each fault that struck before the trial ended.</param>
internal sealed record Verdict(
    Schedule Schedule,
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
internal sealed class Sweep(
    Func<Schedule, Task<IOutcome>> run, string folder, Func<Schedule, string> replay, CancellationToken cancellation)
{
    private const int MostPages = 200;

    public async Task<ImmutableArray<Verdict>> RunAsync(
        IReadOnlyList<Schedule> schedules, int mostShrunk, Action<double> progress)
    {
        var (verdicts, done, failures) = (new Verdict[schedules.Count], 0, 0);
        await Parallel.ForAsync(0, schedules.Count, cancellation, async (i, _) =>
        {
            var stopwatch = Stopwatch.StartNew();
            var outcome = await run(schedules[i]);
            verdicts[i] = new Verdict(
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

    private async Task<Verdict> ShrinkAsync(Verdict verdict, int index)
    {
        var checker = verdict.Violations[0].Checker;
        var schedule = await Shrinker.ShrinkAsync(
            verdict.Schedule,
            async candidate => (await run(candidate)).Judge().Any(violation => violation.Checker == checker));
        var outcome = await run(schedule);
        return await DrawAsync(verdict with { Schedule = schedule, Violations = outcome.Judge() }, index, outcome);
    }

    private async Task<Verdict> DrawAsync(Verdict verdict, int index, IOutcome outcome)
    {
        var page = verdict.Schedule.Scenario is null
            ? $"seed-{verdict.Schedule.Seed}.html" : $"scenario-{index + 1}.html";
        var html = outcome.Page(verdict.Violations, replay(verdict.Schedule));
        await File.WriteAllTextAsync(Path.Combine(folder, page), html, cancellation);
        return verdict with { Page = page };
    }
}
