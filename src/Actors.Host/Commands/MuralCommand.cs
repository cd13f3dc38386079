using System.Diagnostics;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Motion.Hosting;
using GtgActors.Planning;
using GtgActors.Reports.Paintings;
using GtgActors.Reports.Plans;
using GtgActors.Reports.Status;
using GtgActors.Simulation.Faults;
using GtgActors.Testing;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg mural</c>: a whole fleet in one process, on simulated robots with one wall and clock.</summary>
internal static class MuralCommand
{
    private static readonly Option<bool> OneAtATime = Flag(
        "--one-at-a-time", "Let only one robot paint at a time, to see what working together gains.");

    public static Command Create() => new GtgCommand(
            "mural", "Paint one artwork with several simulated robots. A fault may name its robot: 2/link-drop@3s.",
            "gtg mural --text GRAFFITI --robots 4",
            "gtg mural logo.svg --wall wall.conf --fault 2/partition@20s+15s")
        .With([.. InputOptions.All, .. WallOptions.All, OneAtATime, OutOption, RobotOption, DataOption, JsonOption])
        .With(RigOption, RobotOptions.Seed, RobotOptions.Faults)
        .Runs(RunAsync);

    private static async Task<int> RunAsync(CommandRun run)
    {
        var settings = run.LoadSettings();
        var request = InputOptions.Request(run);
        settings.Murals.OneAtATime |= run.Get(OneAtATime);
        var robots = WallOptions.RequiredFleet(run, settings);
        var scope = new FaultScope(FaultLayer.Host, robots.Fleet.Robots.Length, HasCoordinator: true);
        var faults = RobotOptions.Schedule(run, scope);
        var plan = await WallCommand.DivideAsync(run, robots.Fleet, request);
        var folder = run.MakeOutFolder();
        File.WriteAllText(Path.Combine(folder, PreviewSvg.Name), new WallSvg(robots.Fleet, plan).Draw());
        run.Terminal.Warn(plan.Warnings);

        var stopwatch = Stopwatch.StartNew();
        using var world = new SimulatedWorld(robots, run.Get(RobotOptions.Seed));
        await using var host = new ActorHost(AkkaConfig.Lockstep, new Planner(settings, run.Libraries).Plan);
        var harness = new Harness(host, settings, world, faults);
        var log = new HarnessLog(harness, warning => run.Terminal.Warn(warning));
        var mural = await Progress.RunAsync(run.Terminal, "Painting", progress =>
            UnattendedPainting.PaintMuralAsync(harness, log, settings, request.Name, plan, progress, run.Cancellation));

        // The actors stop first, so that nothing adds to the results while they are written.
        await host.DisposeAsync();
        run.Show(new MuralResults(folder, plan, mural, harness, log).Write(stopwatch.Elapsed));
        if (mural.State != JobState.Completed)
            return run.Terminal.Fail(StatusText.Stopped("mural", mural.Progress, mural.Advice).TrimEnd());
        return world.Collisions.Collisions is [var first, ..]
            ? run.Terminal.Fail(CollisionReport.Describe(first, world))
            : ExitStatus.Done;
    }
}
