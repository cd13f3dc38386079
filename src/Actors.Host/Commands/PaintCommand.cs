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
using GtgActors.Reports.Paintings;
using GtgActors.Reports.Plans;
using GtgActors.Reports.Status;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Painting;
using GtgActors.Testing;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg paint</c>: plans, and then paints on a simulated or a real robot.</summary>
internal static class PaintCommand
{
    public static Command Create() => new GtgCommand(
            "paint", "Plan, then paint: on the simulated robot, unless --link is given.",
            "gtg paint --text ATL",
            "gtg paint logo.svg --size 1.5m --fault link-drop@3s+2s",
            "gtg paint out/plan.pb --link serial:/dev/ttyACM0 --dry-run")
        .With([.. JobOptions.All, OutOption, RobotOption, DataOption, JsonOption])
        .With(RobotOptions.Link, RigOption, RobotOptions.Seed, RobotOptions.Faults)
        .Runs(RunAsync);

    private static async Task<int> RunAsync(CommandRun run)
    {
        var settings = run.LoadSettings();
        var request = JobOptions.Request(run);
        var address = RobotOptions.Address(run);
        var faults = RobotOptions.Schedule(run, new FaultScope(FaultLayer.Host));
        if (address is not null && faults.Length > 0)
            throw new InputException("--fault works only on the built-in simulated robot. Leave out --link.");

        var planner = new Planner(settings, run.Libraries);
        await using var host = new ActorHost(address is null ? AkkaConfig.Lockstep : AkkaConfig.Common, planner.Plan);
        var plan = await Progress.RunAsync(run.Terminal, "Planning", progress =>
            PlannerClient.PlanAsync(host.System, host.Planner, request.Input, progress, run.Cancellation));

        // This refuses a --from that lies beyond the plan, before any file is written.
        _ = RobotClient.FirstKnot(request, plan);
        var folder = run.MakeOutFolder();
        var planReport = new PlanReport(plan, settings);
        planReport.WriteFiles(folder);
        run.Terminal.Warn(plan.Warnings);
        run.Terminal.Error.WriteLine(string.Join(run.Terminal.Error.NewLine, planReport.Lines()));

        var wall = address is null ? Wall.Around(settings.Robot) : null;
        using var results = new PaintResults(folder, request.Input.Name, planReport, wall);
        var stopwatch = Stopwatch.StartNew();

        // A robot on a link prompts its operator, and a progress bar would draw over the prompts.
        var terminal = address is null ? run.Terminal : run.Terminal with { IsInteractive = false };
        var (job, monitor) = await Progress.RunAsync(terminal, "Painting", async progress =>
        {
            var monitor = new JobMonitor(
                settings.Runtime, progress, happened => terminal.Warn($"{happened.Device}: {happened.Text}"));
            var painting = wall is null
                ? PaintOnLinkAsync(monitor)
                : new SimulatedJob(settings, request, plan, run.Get(RobotOptions.Seed))
                    .PaintAsync(host, wall, faults, monitor, results.Add, run.Cancellation);
            return (await painting, monitor);
        });

        // The actors stop first, so that nothing adds to the results while they are written.
        await host.DisposeAsync();
        run.Show(results.Write(job, monitor, stopwatch.Elapsed));
        if (job.State == JobState.Completed)
            return ExitStatus.Done;
        var stopped = StatusText.Stopped("job", job.Progress, job.Advice).TrimEnd();
        return terminal.Fail($"{stopped} {RestOfJob.HowToPaint(run, folder, plan, job)}".TrimEnd());

        Task<Job> PaintOnLinkAsync(JobMonitor monitor)
        {
            var bus = new RobotBus();
            monitor.Start(host.System, bus, new TelemetryLog(truthAt: null, results.Add).Add);
            var setup = new RobotSetup("robot", settings, address!, new MemoryJobFiles(), host.Planner, new Random());
            var robot = new RobotClient(host.System, setup, bus);
            return new AttendedPainting(robot, monitor, advice => AskOperatorAsync(terminal, advice))
                .PaintAsync(request, plan, run.Cancellation);
        }
    }

    private static async Task<bool> AskOperatorAsync(Terminal terminal, Advice advice)
    {
        // Input that was typed ahead, or piped in, does not show that a person agrees to the robot moving.
        if (Console.IsInputRedirected
            || advice.Cause is Cause.LostPosition or Cause.BrokenCable or Cause.NeedsCalibration)
            return false;
        while (Console.KeyAvailable)
            Console.ReadKey(intercept: true);
        var remedy = advice.Cause == Cause.EmergencyStop ? "Release the button." : advice.Remedy;
        terminal.Error.WriteLine($"{advice.What} {remedy} Press Enter to resume, or Ctrl-C to stop.");
        return await Task.Run(Console.ReadLine) is not null;
    }
}
