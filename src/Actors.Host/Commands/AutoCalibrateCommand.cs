using GtgActors.Devices;
using GtgActors.Devices.Link;
using GtgActors.Files;
using GtgActors.Host.Client;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Motion;
using GtgActors.Motion.Calibrating;
using GtgActors.Motion.Clients;
using GtgActors.Motion.Hosting;
using GtgActors.Motion.Storage;
using GtgActors.Planning.Calibration;
using GtgActors.Reports.Calibration;
using GtgActors.Testing;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg calibrate auto</c>: the robot measures itself.</summary>
internal static class AutoCalibrateCommand
{
    public static GtgCommand Create() => new GtgCommand(
            "auto",
            "Have the robot measure itself, with no paint: that of a service if --server, --token-file or --data is "
                + "given, the one at --link, or else a simulated one.",
            "gtg calibrate auto --server http://127.0.0.1:8641 --top 3.052m --right 2.431m",
            "gtg calibrate auto --rig built:7 --out calibrated.conf",
            "gtg calibrate auto --robot robot.conf --top 3.052m --right 2.431m --link serial:/dev/ttyACM0 "
                + "--out calibrated.conf")
        .With(CalibrationOptions.Top, CalibrationOptions.Right, RobotOption, CalibrationOptions.Target, JsonOption)
        .With(RobotOptions.Link, RigOption, RobotOptions.Seed)
        .With(ServiceOptions.All)
        .Runs(run => run.FirstGiven(ServiceOptions.All) is null ? RunAsync(run) : RunOnServiceAsync(run));

    private static Task<int> RunOnServiceAsync(CommandRun run) =>
        run.FirstGiven(RobotOption, RobotOptions.Link, RigOption, RobotOptions.Seed) is { } stray
            ? throw new InputException($"The service has its own robot and settings. Leave out {stray.Name}.")
            : ServiceOptions.CallAsync(run, ServiceCalibration.RunAsync);

    private static async Task<int> RunAsync(CommandRun run)
    {
        var target = CalibrationOptions.CheckedTarget(run);
        var file = CalibrationOptions.OpenRobot(run);
        var taped = CalibrationOptions.Taped(run);
        var address = RobotOptions.Address(run);
        if (address is not null && (taped is null || target is null))
        {
            throw new InputException("A robot on a link needs --top and --right, the lengths that you taped between "
                + "its pulleys, and --out, the robot file to write.");
        }

        // A folder that cannot be made should stop the command now, and not after minutes of measuring.
        CalibrationOptions.MakeFolderFor(target);
        var result = await Progress.RunAsync(run.Terminal, "Calibrating", async progress => address is null
            ? (await SimulatedCalibration.RunAsync(
                file.SettingsOn(run.Rig), run.Get(RobotOptions.Seed), taped, progress, run.Cancellation)).Result
            : await OnLinkAsync(address, file.Settings, robot =>
                robot.RunAsync(taped!.Top, taped.Right, progress, run.Cancellation)));
        run.Cancellation.ThrowIfCancellationRequested();
        CalibrationOptions.Write(file.With(result.Robot, result.Simulated), target);
        if (address is not null)
            await AdoptAsync(address, file.Settings, result, run.Cancellation);
        var last = CalibrationReport.Outcome(target, needsHoming: false);
        return run.Show(AutoCalibrationReport.Of(result, target, last), result.Warnings);
    }

    // The file is written by now, so a failure here is only a warning, and Ctrl-C only keeps the robot from moving.
    private static async Task AdoptAsync(
        IPortAddress address, Settings settings, AutoCalibration result, CancellationToken cancellation)
    {
        var calibrated = settings.Clone();
        calibrated.Robot = result.Robot;
        try
        {
            await OnLinkAsync(address, calibrated, async robot =>
            {
                await robot.AdoptAsync(result, () => cancellation.IsCancellationRequested);
                return result;
            });
        }
        catch (CalibrationException error)
        {
            result.Warnings.Add(error.Message);
        }
    }

    private static async Task<T> OnLinkAsync<T>(
        IPortAddress address, Settings settings, Func<SelfCalibration, Task<T>> work)
    {
        await using var host = ActorHost.WithoutPlans(AkkaConfig.Common);
        var setup = new RobotSetup("robot", settings, address, new MemoryJobFiles(), host.Planner, new Random());
        var robot = new RobotClient(host.System, setup, new RobotBus()).Actor;
        return await work(new SelfCalibration(
            settings.Robot, request => robot.TryAsk(request, Requests.PatienceFor(request), CancellationToken.None)));
    }
}
