using System.CommandLine;
using System.Diagnostics;
using GtgActors.Files;
using GtgActors.Files.Hocon;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Reports.Trials;
using GtgActors.Simulation.Faults;
using GtgActors.Testing;
using GtgActors.Testing.Chaos;

namespace GtgActors.Host.Commands;

/// <summary>
/// <c>gtg chaos</c>: schedules of faults, through the real actors and firmware, against the checkers.
/// </summary>
internal sealed class ChaosCommand : GtgCommand
{
    private const int MostSeeds = 1_000_000;
    private const int LastFirstSeed = 2_000_000_000;

    private readonly Terminal terminal;
    private readonly CommonOptions common = new();
    private readonly RobotOptions robot = new();

    private readonly Argument<string[]> scenarios = new("SCENARIO")
    {
        Description = "HOCON files of faults and expectations, to run instead of seeded schedules.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<int?> seeds = new("--seeds")
    {
        Description = "How many seeds to run (default: 100, or 1 with --fault).",
        HelpName = "N",
    };

    private readonly Option<int?> firstSeed = new("--first-seed")
    {
        Description = "The first seed (default: 1).",
        HelpName = "S",
    };

    private readonly Option<int?> robots = new("--robots")
    {
        Description = "Try a mural by a row of this many robots. A fault may then name its robot: 2/link-drop@3s.",
        HelpName = "N",
    };

    private readonly Option<string> beyondRepair = new("--beyond-repair")
    {
        Description = "With --fault: a kind of fault that the operator cannot mend.",
        HelpName = "KIND",
    };

    private readonly Option<int> shrink = new("--shrink")
    {
        Description = "How many failing schedules to shrink.",
        HelpName = "N",
        DefaultValueFactory = _ => 5,
    };

    private readonly Option<bool> table = new("--table")
    {
        Description = "Measure each fault by itself, and print a Markdown table.",
    };

    public ChaosCommand(Terminal terminal)
        : base(
            "chaos",
            "Test the simulated robot under seeded faults.",
            "gtg chaos --seeds 100",
            "gtg chaos --fault winch-error:2@5s",
            "gtg chaos --robots 3 --seeds 20")
    {
        this.terminal = terminal;
        Add(scenarios);
        AddAll(seeds, firstSeed, robots, robot.Faults, beyondRepair, shrink, table);
        AddAll(common.Robot, common.Out, common.Json);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = common.Settings(parsed);
        if (parsed.GetValue(table))
            return await TabulateAsync(parsed, new TrialRunner(settings), cancellation);

        var (schedules, folder, stopwatch) = (Schedules(parsed), common.OutFolder(parsed), Stopwatch.StartNew());
        string Replay(FaultSchedule schedule) => schedule.Replay(parsed.GetValue(common.Robot));
        var runner = new TrialRunner(settings, schedules[0].Robots);
        var sweep = new TrialSweep(runner, folder, trial => TrialPage.Render(trial, Replay(trial.Schedule)), cancellation);
        var verdicts = await Progress.RunAsync(
            terminal, "Trials", progress => sweep.RunAsync(schedules, parsed.GetValue(shrink), progress));
        var report = new SweepReport(verdicts, stopwatch.Elapsed, Replay);
        var page = Path.Combine(folder, SweepReport.PageName);
        report.JUnit().Save(Path.Combine(folder, "junit.xml"));
        await File.WriteAllTextAsync(page, report.Page(), cancellation);
        terminal.Report(parsed.GetValue(common.Json), report.Json(), [], report.Lines().Append($"See {page}"));
        return report.Failed.IsEmpty ? ExitStatus.Done : ExitStatus.Failed;
    }

    private async Task<int> TabulateAsync(ParseResult parsed, TrialRunner runner, CancellationToken cancellation)
    {
        Forbid(parsed, "--table", seeds, firstSeed, robots, robot.Faults, beyondRepair, common.Json);
        if (parsed.GetValue(scenarios) is [_, ..])
            throw new InputException("A scenario does not go with --table. Leave one of them out.");
        var rows = await Progress.RunAsync(
            terminal, "Measuring", progress => FaultTable.MeasureAsync(runner, progress, cancellation));
        terminal.Out.WriteLine(string.Join(terminal.Out.NewLine, rows));
        return ExitStatus.Done;
    }

    private List<FaultSchedule> Schedules(ParseResult parsed)
    {
        if (parsed.GetValue(scenarios) is [_, ..] paths)
        {
            Forbid(parsed, "a scenario", seeds, firstSeed, robots, robot.Faults, beyondRepair);
            return [.. paths.Select(path => ScenarioFile.Read(InputFile.Read(path, HoconFile.MaxBytes)))];
        }

        var row = parsed.GetValue(robots) ?? 1;
        if (row is < 1 or > TrialRunner.MostRobots)
            throw new InputException($"--robots is {row}. It must be from 1 to {TrialRunner.MostRobots}.");
        if (row > 1)
            Forbid(parsed, "--robots", beyondRepair);
        var faults = robot.Schedule(parsed, new FaultScope(FaultLayer.Operator, row, HasCoordinator: row > 1));
        var (first, count) = (parsed.GetValue(firstSeed) ?? 1, parsed.GetValue(seeds) ?? (faults.IsEmpty ? 100 : 1));
        if (count is < 1 or > MostSeeds)
            throw new InputException($"--seeds is {count}. It must be from 1 to {MostSeeds}.");
        if (first is < 0 or > LastFirstSeed)
            throw new InputException($"--first-seed is {first}. It must be from 0 to {LastFirstSeed}.");
        var kind = parsed.GetValue(beyondRepair) is not { } name ? FaultKind.Unspecified
            : FaultCatalogue.Find(name) is { } entry && faults.Any(each => each.Fault.Kind == entry.Kind) ? entry.Kind
            : throw new InputException(
                $"--beyond-repair is '{name}'. It must be the kind of a fault given with --fault.");
        FaultSchedule Of(int seed) => faults.IsEmpty
            ? new FaultScheduleGenerator(seed).Draw(row)
            : new FaultSchedule(seed, faults, kind) { Robots = row };
        return [.. Enumerable.Range(first, count).Select(Of)];
    }

    private static void Forbid(ParseResult parsed, string given, params Option[] options)
    {
        if (options.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } stray)
            throw new InputException($"{stray.Name} does not go with {given}. Leave one of them out.");
    }
}
