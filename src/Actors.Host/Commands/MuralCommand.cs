using System.CommandLine;
using System.Diagnostics;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Motion.Hosting;
using GtgActors.Murals.Dividing;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Reports.Paintings;
using GtgActors.Reports.Plans;
using GtgActors.Simulation.Faults;
using GtgActors.Testing;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg mural</c>: a whole fleet in one process, on simulated robots with one wall and clock.</summary>
internal sealed class MuralCommand : GtgCommand
{
    private readonly Terminal terminal;
    private readonly CommonOptions common = new();
    private readonly InputOptions input = new();
    private readonly WallOptions wall = new();
    private readonly RobotOptions robot = new();

    private readonly Option<bool> oneAtATime = new("--one-at-a-time")
    {
        Description = "Let only one robot paint at a time, to see what working together gains.",
    };

    public MuralCommand(Terminal terminal)
        : base(
            "mural",
            "Paint one artwork with several simulated robots. A fault may name its robot: 2/link-drop@3s.",
            "gtg mural --text GRAFFITI --robots 4",
            "gtg mural logo.svg --wall wall.conf --fault 2/partition@20s+15s")
    {
        this.terminal = terminal;
        input.AddTo(this);
        AddAll([.. wall.All, oneAtATime, common.Out, common.Robot, common.Data, common.Json, robot.Seed, robot.Faults]);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (settings, request) = (common.Settings(parsed), input.Request(parsed));
        settings.Murals.OneAtATime |= parsed.GetValue(oneAtATime);
        var robots = wall.RequiredFleet(parsed, settings);
        var (fleet, libraries) = (robots.Fleet, new LibraryStore(common.DataFolder(parsed)));
        var faults = robot.Schedule(parsed, new FaultScope(FaultLayer.Host, fleet.Robots.Length, HasCoordinator: true));
        var plan = await Task.Run(() => new Divider(fleet, libraries).Divide(request, cancellation), cancellation);
        var folder = common.OutFolder(parsed);
        await File.WriteAllTextAsync(Path.Combine(folder, PlanResults.Preview), WallSvg.Of(fleet, plan), cancellation);
        foreach (var warning in plan.Warnings)
            terminal.Warn(warning);

        var stopwatch = Stopwatch.StartNew();
        using var world = new SimulatedWorld(robots, parsed.GetValue(robot.Seed));
        await using var host = new ActorHost(AkkaConfig.Lockstep, new Planner(settings, libraries).Plan);
        var harness = new Harness(host, settings, world, faults);
        var log = new HarnessLog(harness, terminal.Warn);
        var mural = await Progress.RunAsync(terminal, "Painting", report =>
            UnattendedPainting.PaintMuralAsync(harness, log, settings, request.Name, plan, report, cancellation));

        // Nothing may add to the results while they are written.
        await host.DisposeAsync();
        var results = new MuralResults(folder, plan, mural, harness, log);
        var (took, report) = (stopwatch.Elapsed, results.Write());
        if (parsed.GetValue(common.Json))
            terminal.WriteJson(report);
        else
            results.Summarise(terminal.Out, took);
        return Conclude(mural, world);
    }

    private int Conclude(Mural mural, SimulatedWorld world)
    {
        var problem = mural.State != JobState.Completed
            ? $"The mural stopped at {mural.Progress:0%}. {mural.Advice?.What ?? "It was interrupted."} "
                + mural.Advice?.Remedy
            : world.Collisions.Collisions is [var first, ..] ? CollisionReport.Describe(first, world) : null;
        if (problem is not null)
            terminal.Complain(problem.TrimEnd());
        return problem is null ? ExitStatus.Done : ExitStatus.Failed;
    }
}
