using Grpc.Core;
using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Reports.Calibration;

namespace GtgActors.Host.Client;

/// <summary>What the commands do that calibrate the robot of a running service, or ask about its calibration.</summary>
internal static class ServiceCalibration
{
    /// <summary>Starts a calibration, and follows it to its end. Ctrl-C stops it.</summary>
    public static async Task<int> RunAsync(ClientCall call)
    {
        var taped = CalibrationOptions.Taped(call);
        var target = TargetOf(call);

        // Not cancelled: Ctrl-C would leave it unknown whether the robot has begun to move.
        await call.Service.Robot.StartCalibrationAsync(new() { Top = taped?.Top ?? 0, Right = taped?.Right ?? 0 });
        CalibrationStatus status;
        try
        {
            status = await Progress.RunAsync(call.Terminal, "Calibrating", progress => WatchAsync(call, progress));
        }
        catch (Exception error)
            when (error is RpcException or OperationCanceledException && call.Cancellation.IsCancellationRequested)
        {
            status = await call.Service.Robot.StopCalibrationAsync(new());
        }

        if (status.State != CalibrationState.Completed)
            return call.Terminal.Fail($"The calibration did not finish. {status.Problem}");
        Export(call, status);
        call.Show(AutoCalibrationReport.Of(status.Result, target, InForce(status)), status.Result.Warnings);
        return status.Problem.Length == 0 ? ExitStatus.Done : call.Terminal.Fail(status.Problem);
    }

    /// <summary>Shows the calibration in force, and how the latest try at one went.</summary>
    public static async Task<int> ShowAsync(ClientCall call)
    {
        var status = await call.Service.Robot.GetCalibrationAsync(new(), call.Options);
        Export(call, status);
        return Show(call, status);
    }

    public static int Show(ClientCall call, CalibrationStatus status)
    {
        var warnings = new[] { status.SetAside }.Concat(status.Result?.Warnings ?? []);
        call.Terminal.Warn(warnings.Where(warning => warning.Length > 0));
        return call.Show(status, Lines(status));
    }

    private static IEnumerable<string> Lines(CalibrationStatus status)
    {
        if (status.State == CalibrationState.Running)
            yield return $"The robot is calibrating itself, and is {status.Progress:0%} done.";
        else if (status.Problem.Length > 0)
            yield return $"The latest calibration {ApiJson.NameOf(status.State)}. {status.Problem}";
        var last = InForce(status);
        foreach (var line in status.Result is { } result ? AutoCalibrationReport.Of(result, null, last).Lines : [last])
            yield return line;
    }

    private static string InForce(CalibrationStatus status) => status switch
    {
        { Result: not null } => "The service uses this calibration, which it stored on "
            + $"{DateTimeOffset.FromUnixTimeMilliseconds(status.ResultUnixMs).ToLocalTime():yyyy-MM-dd 'at' HH:mm}.",
        { Calibrated: true } => "The service uses the calibration in its robot file.",
        _ => "The robot is not calibrated. Run 'gtg robot calibrate'.",
    };

    private static async Task<CalibrationStatus> WatchAsync(ClientCall call, Action<double> progress)
    {
        using var stream = call.Service.Robot.WatchCalibration(new(), call.Options);
        var last = new CalibrationStatus();
        await foreach (var status in stream.ResponseStream.ReadAllAsync(call.Cancellation))
            progress((last = status).Progress);
        return last;
    }

    // The target is checked here too, since it may have been edited while the robot was measuring.
    private static void Export(ClientCall call, CalibrationStatus status) =>
        CalibrationOptions.Write(RobotText.Of(status.Robot, status.Result is { Simulated: true }), TargetOf(call));

    // An export holds only the robot block, so writing it over an owner's file would lose the rest, and its comments.
    private static string? TargetOf(ClientCall call)
    {
        var target = CalibrationOptions.CheckedTarget(call);
        return File.Exists(target) && File.ReadAllText(target) is not "" and var text && !RobotText.IsUnedited(text)
            ? throw new InputException($"--out {target}: this file holds settings or edits of yours. Name a new one. "
                + "'gtg robot calibration --out' writes what is in force without measuring again.")
            : target;
    }
}
