using System.Diagnostics;
using GtgActors.Simulation.Faults;
using GtgActors.Testing.Checking;

namespace GtgActors.Testing.Chaos;

/// <summary>What a sweep keeps of a trial.</summary>
/// <param name="Schedule">The trial's schedule, which is shrunk for the first few failures.</param>
/// <param name="Fired">The kind of each fault that struck before the trial ended.</param>
public sealed record TrialSummary(
    FaultSchedule Schedule, ImmutableArray<Violation> Violations, ImmutableArray<string> Fired,
    ImmutableArray<string> Recoveries, double SimulatedSeconds, TimeSpan Took)
{
    /// <summary>The file of its timeline, if it has one.</summary>
    public string? Page { get; init; }

    /// <summary>Why calibration refused the seed's robot, which then neither passed nor failed.</summary>
    public string? Refusal { get; init; }

    /// <inheritdoc cref="TrialWork.IsSubstitute"/>
    public bool IsSubstitute { get; init; }
}

/// <summary>Runs many schedules on every core, then shrinks the first that failed.</summary>
/// <param name="robotOf">Gives the robot of a seed.</param>
/// <param name="folder">Where the pages with timelines are written.</param>
public sealed class TrialSweep(
    Func<int, Task<TrialRobot>> robotOf, string folder, Func<TrialOutcome, string> renderPage,
    CancellationToken cancellation)
{
    private const int MostPages = 200;

    public async Task<ImmutableArray<TrialSummary>> RunAsync(
        IReadOnlyList<FaultSchedule> schedules, int mostShrunk, Action<double> progress)
    {
        var summaries = new TrialSummary[schedules.Count];
        var done = 0;
        var failures = 0;
        await Parallel.ForAsync(0, schedules.Count, cancellation, async (i, _) =>
        {
            var stopwatch = Stopwatch.StartNew();
            var robot = await robotOf(schedules[i].Seed);
            var outcome = robot.Runner is { } runner ? await RunAsync(runner, schedules[i]) : null;
            summaries[i] = Summarise(schedules[i], robot, outcome, stopwatch.Elapsed);

            // The first seed gets a page even if it passes, to show what a trial is.
            if (outcome is not null && (i == 0 || schedules[i].Scenario is not null
                || (summaries[i].Violations.Length > 0 && Interlocked.Increment(ref failures) <= MostPages)))
                summaries[i] = await AddPageAsync(summaries[i], i, outcome);
            progress((double)Interlocked.Increment(ref done) / schedules.Count);
        });

        // A scenario is left as its author wrote it. A robot that never got to its trial met no faults.
        var shrunk = Enumerable.Range(0, summaries.Length)
            .Where(i => summaries[i] is { Violations: [_, ..], SimulatedSeconds: > 0, Schedule.Scenario: null });
        await Parallel.ForEachAsync(shrunk.Take(mostShrunk).ToList(), cancellation, async (i, _) =>
            summaries[i] = await ShrinkAsync(summaries[i], i));
        return [.. summaries];
    }

    private static TrialSummary Summarise(
        FaultSchedule schedule, TrialRobot robot, TrialOutcome? outcome, TimeSpan took) => outcome is null
        ? new TrialSummary(schedule, robot.Violations, [], [], SimulatedSeconds: 0, took) { Refusal = robot.Refusal }
        : new TrialSummary(
            schedule,
            outcome.Judge(),
            [.. outcome.Log.Fired.Select(fired => FaultCatalogue.Find(fired.Scheduled.Fault.Kind)!.Name)],
            [.. outcome.Recoveries],
            outcome.SimulatedSeconds,
            took)
        {
            IsSubstitute = outcome.IsSubstitute,
        };

    private Task<TrialOutcome> RunAsync(TrialRunner runner, FaultSchedule schedule) =>
        runner.RunAsync(schedule, cancellation: cancellation);

    private async Task<TrialSummary> ShrinkAsync(TrialSummary summary, int index)
    {
        var checker = summary.Violations[0].Checker;
        var runner = (await robotOf(summary.Schedule.Seed)).Runner!;
        var schedule = await Shrinker.ShrinkAsync(summary.Schedule, async candidate =>
            (await RunAsync(runner, candidate)).Judge().Any(violation => violation.Checker == checker));
        var outcome = await RunAsync(runner, schedule);
        return await AddPageAsync(summary with { Schedule = schedule, Violations = outcome.Judge() }, index, outcome);
    }

    private async Task<TrialSummary> AddPageAsync(TrialSummary summary, int index, TrialOutcome outcome)
    {
        var page = summary.Schedule.Scenario is null
            ? $"seed-{summary.Schedule.Seed}.html" : $"scenario-{index + 1}.html";
        await File.WriteAllTextAsync(Path.Combine(folder, page), renderPage(outcome), cancellation);
        return summary with { Page = page };
    }
}
