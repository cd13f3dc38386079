using System.CommandLine;
using System.Diagnostics;
using GtgActors.Devices;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Motion;
using GtgActors.Motion.Clients;
using GtgActors.Motion.Hosting;
using GtgActors.Motion.Storage;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Reports.Paintings;
using GtgActors.Reports.Plans;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Painting;
using GtgActors.Testing;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg paint</c>: plan, then paint through the actors.</summary>
internal sealed class PaintCommand : GtgCommand
{
    private readonly Terminal terminal;
    private readonly CommonOptions common = new();
    private readonly JobOptions job = new();
    private readonly RobotOptions robot = new();

    public PaintCommand(Terminal terminal)
        : base(
            "paint",
            "Plan, then paint: on the simulated robot, unless --link is given.",
            "gtg paint --text ATL",
            "gtg paint logo.svg --size 1.5m --fault link-drop@3s+2s",
            "gtg paint out/plan.pb --link serial:/dev/ttyACM0 --dry-run")
    {
        this.terminal = terminal;
        job.AddTo(this);
        AddAll(common.Out, common.Robot, common.Data, common.Json, robot.Link, robot.Seed, robot.Faults);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (settings, request) = (common.Settings(parsed), job.Request(parsed));
        var (address, faults) = (robot.Address(parsed), robot.Schedule(parsed, new FaultScope(FaultLayer.Host)));
        if (address is not null && faults.Length > 0)
            throw new InputException("--fault works only on the built-in simulated robot. Leave out --link.");

        var planner = new Planner(settings, new LibraryStore(common.DataFolder(parsed)));
        await using var host = new ActorHost(address is null ? AkkaConfig.Lockstep : AkkaConfig.Common, planner.Plan);
        var plan = await Progress.RunAsync(terminal, "Planning", report =>
            PlannerClient.PlanAsync(host.System, host.Planner, request.Input, report, cancellation));
        _ = RobotClient.FirstKnot(request, PlanOutline.Of(plan));
        var folder = common.OutFolder(parsed);
        PlanResults.Write(plan, settings, folder);
        foreach (var warning in plan.Warnings)
            terminal.Warn(warning);
        PlanSummary.Write(plan, settings, terminal.Error);

        var wall = address is null ? Wall.Around(settings.Robot) : null;
        using var results = new PaintResults(folder, request.Input.Name, plan, settings, wall);
        var stopwatch = Stopwatch.StartNew();
        var (outcome, monitor) = await Progress.RunAsync(
            PlainIfPrompting(address is not null), "Painting", async report =>
        {
            var monitor = new JobMonitor(
                settings.Runtime, report, happened => terminal.Warn($"{happened.Device}: {happened.Text}"));
            var painting = wall is null
                ? PaintOnLinkAsync(monitor)
                : new SimulatedJob(settings, request, plan, parsed.GetValue(robot.Seed))
                    .PaintAsync(host, wall, faults, monitor, results.Add, cancellation);
            return (await painting, monitor);
        });

        // Nothing may add to the results while they are written.
        await host.DisposeAsync();
        var report = results.Finish(outcome, monitor, stopwatch.Elapsed);
        if (parsed.GetValue(common.Json))
            terminal.WriteJson(report);
        else
            results.Summarise(outcome, terminal.Out);
        return Conclude(outcome, folder);

        Task<Job> PaintOnLinkAsync(JobMonitor monitor)
        {
            var bus = new RobotBus();
            monitor.Start(host.System, bus, new TelemetryLog(truthAt: null, results.Add).Add);
            var setup = new RobotSetup("robot", settings, address!, new MemoryJobFiles(), host.Planner, new Random());
            return new AttendedPainting(new RobotClient(host.System, setup, bus), monitor, AskOperatorAsync)
                .PaintAsync(request, plan, cancellation);
        }
    }

    // A live progress bar would draw over the prompts.
    private Terminal PlainIfPrompting(bool isPrompting) =>
        terminal with { IsInteractive = terminal.IsInteractive && !isPrompting };

    private async Task<bool> AskOperatorAsync(Advice advice)
    {
        // Input that was typed ahead, or piped in, is nobody's consent to move.
        if (Console.IsInputRedirected || advice.Cause is Cause.LostPosition or Cause.BrokenCable)
            return false;
        while (Console.KeyAvailable)
            Console.ReadKey(intercept: true);
        var remedy = advice.Cause == Cause.EmergencyStop ? "Release the button." : advice.Remedy;
        terminal.Error.WriteLine($"{advice.What} {remedy} Press Enter to resume, or Ctrl-C to stop.");
        return await Task.Run(Console.ReadLine) is not null;
    }

    private int Conclude(Job outcome, string folder)
    {
        if (outcome.State == JobState.Completed)
            return ExitStatus.Done;
        var painted = outcome.Progress * (outcome.DurationS + Knots.Step);
        terminal.Complain(
            $"The job stopped at {outcome.Progress:0%}. {outcome.Advice?.What ?? "It was interrupted."} "
            + $"{outcome.Advice?.Remedy} To paint the rest: "
            + $"gtg paint \"{Path.Combine(folder, "plan.pb")}\" --from {painted:0.00}s");
        return ExitStatus.Failed;
    }
}
