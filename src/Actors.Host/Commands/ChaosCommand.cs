using System.Diagnostics;
using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Files.Hocon;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Reports.Trials;
using GtgActors.Simulation.Faults;
using GtgActors.Testing;
using GtgActors.Testing.Chaos;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg chaos</c>: paints under injected faults, and checks that no safety rule is broken.</summary>
internal static class ChaosCommand
{
    private static readonly Argument<string[]> Scenarios = AnyNumberOf(
        "SCENARIO", "HOCON files of faults and expectations, to run instead of seeded schedules.");
    private static readonly Option<int?> Seeds = Value<int?>(
        "--seeds", "N", "How many seeds to run (default: 100, or 1 with --fault).");
    private static readonly Option<int?> FirstSeed = Value<int?>("--first-seed", "S", "The first seed (default: 1).");
    private static readonly Option<int?> Robots = Value<int?>(
        "--robots", "N", "Try a mural by a row of this many robots. A fault may then name its robot: 2/link-drop@3s.");
    private static readonly Option<string> BeyondRepair = Text(
        "--beyond-repair", "KIND", "With --fault: a kind of fault that the operator cannot mend.");
    private static readonly Option<int> Shrink = Value("--shrink", "N", "How many failing schedules to shrink.", 5);
    private static readonly Option<bool> Table = Flag(
        "--table", "Measure each fault by itself, and print a Markdown table.");

    private static Option[] ScheduleOptions => [Seeds, FirstSeed, Robots, RobotOptions.Faults, BeyondRepair];

    public static Command Create() => new GtgCommand(
            "chaos", "Test the simulated robot under seeded faults. With --rig built, each seed builds its own robot.",
            "gtg chaos --seeds 100",
            "gtg chaos --fault winch-error:2@5s",
            "gtg chaos --rig built --seeds 10",
            "gtg chaos --robots 3 --seeds 20")
        .With([Scenarios, .. ScheduleOptions, Shrink, Table, RobotOption, RigOption, OutOption, JsonOption])
        .Runs(run => run.Get(Table) ? TabulateAsync(run) : SweepAsync(run));

    private static async Task<int> SweepAsync(CommandRun run)
    {
        var schedules = Schedules(run);
        var robotOf = RobotOfSeed(run, schedules[0]);
        var folder = run.MakeOutFolder();
        var stopwatch = Stopwatch.StartNew();
        string Replay(FaultSchedule schedule) => schedule.Replay(run.Get(RobotOption), run.Get(RigOption));
        string Page(TrialOutcome trial) => TrialPage.Render(trial, Replay(trial.Schedule));
        var sweep = new TrialSweep(robotOf, folder, Page, run.Cancellation);
        var trials = await Progress.RunAsync(
            run.Terminal, "Trials", progress => sweep.RunAsync(schedules, run.Get(Shrink), progress));
        var report = new SweepReport(trials, stopwatch.Elapsed, Replay);
        run.Show(report.Write(folder), report.Warnings);
        return report.IsPassed ? ExitStatus.Done : ExitStatus.Failed;
    }

    private static bool BuildsRobots(CommandRun run) => run.Get(RigOption) == RigChoice.BuiltName;

    private static Func<int, Task<TrialRobot>> RobotOfSeed(CommandRun run, FaultSchedule first)
    {
        TrialRunner.CheckRow(first.Robots, areBuilt: BuildsRobots(run) || run.Rig.Seed is not null);
        if (!BuildsRobots(run))
        {
            var robot = Task.FromResult(new TrialRobot(new TrialRunner(run.LoadSettings(), first.Robots)));
            return _ => robot;
        }

        // This refuses a bad settings file before any folder is made.
        _ = BuiltRobot.Draw(first.Seed, run.SettingsFiles);
        return seed => TrialRobot.BuildAsync(seed, run.SettingsFiles, run.Cancellation);
    }

    private static async Task<int> TabulateAsync(CommandRun run)
    {
        if (BuildsRobots(run))
            throw new InputException("--table measures one robot. Give --rig built:SEED and its calibrated --robot.");
        var settings = run.LoadSettings();
        Forbid(run, "--table", [.. ScheduleOptions, JsonOption]);
        if (run.Get(Scenarios) is [_, ..])
            throw new InputException("A scenario does not go with --table. Leave one of them out.");
        var rows = await Progress.RunAsync(run.Terminal, "Measuring", progress =>
            FaultTable.MeasureAsync(new TrialRunner(settings), progress, run.Cancellation));
        run.Terminal.Out.WriteLine(string.Join(run.Terminal.Out.NewLine, rows));
        return ExitStatus.Done;
    }

    private static List<FaultSchedule> Schedules(CommandRun run)
    {
        if (run.Get(Scenarios) is [_, ..] paths)
        {
            Forbid(run, "a scenario", ScheduleOptions);
            return [.. paths.Select(path => ScenarioFile.Read(InputFile.Read(path, HoconFile.MaxBytes)))];
        }

        var robots = Robots.InRange(run.Get(Robots) ?? 1, 1, TrialRunner.MostRobots);
        if (robots > 1)
            Forbid(run, "--robots", BeyondRepair);
        var scope = new FaultScope(FaultLayer.Operator, robots, HasCoordinator: robots > 1);
        var faults = RobotOptions.Schedule(run, scope);
        var count = Seeds.InRange(run.Get(Seeds) ?? (faults.IsEmpty ? 100 : 1), 1, 1_000_000);
        var first = FirstSeed.InRange(run.Get(FirstSeed) ?? 1, 0, 2_000_000_000);
        var beyondRepair = run.Get(BeyondRepair) is { } name ? KindAmong(faults, name) : FaultKind.Unspecified;
        FaultSchedule Of(int seed) => faults.IsEmpty
            ? new FaultScheduleGenerator(seed).Draw(robots)
            : new FaultSchedule(seed, faults, beyondRepair) { Robots = robots };
        return [.. Enumerable.Range(first, count).Select(Of)];
    }

    private static FaultKind KindAmong(ImmutableArray<ScheduledFault> faults, string name) =>
        FaultCatalogue.Find(name) is { } entry && faults.Any(each => each.Fault.Kind == entry.Kind)
            ? entry.Kind
            : throw new InputException(
                $"--beyond-repair is '{name}'. It must be the kind of a fault given with --fault.");

    private static void Forbid(CommandRun run, string given, params Option[] options)
    {
        if (run.FirstGiven(options) is { } stray)
            throw new InputException($"{stray.Name} does not go with {given}. Leave one of them out.");
    }
}
