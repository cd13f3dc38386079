using GtgActors.Files;
using GtgActors.Motion.Calibrating;
using GtgActors.Planning.Calibration;
using GtgActors.Planning.Calibration.Auto;
using GtgActors.Server.Robots;
using Serilog;

namespace GtgActors.Server.Calibrations;

/// <summary>One try at calibrating a service's robot: it measures, stores the result, and puts that in force.</summary>
internal sealed class CalibrationRun(LocalRobot robot, CalibrationStore store)
{
    private readonly TaskCompletionSource<string> stopCause = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Ends the measuring. A result that is already stored is put in force, but with no move.</summary>
    public void Stop(string cause) => stopCause.TrySetResult(cause);

    /// <summary>Never throws. The problem is empty when the operator has nothing left to do.</summary>
    public async Task<(CalibrationState State, string Problem)> RunAsync(TapedLengths lengths)
    {
        var survey = new SelfCalibration(store.Robot, request => robot.AskAsync(request, CancellationToken.None));
        AutoCalibration result;
        try
        {
            result = await MeasureAsync(survey, lengths);

            // The file comes first, so that a service that is killed from here on starts with the new settings.
            store.Save(result);
        }
        catch (Exception error)
        {
            return stopCause.Task.IsCompleted
                ? (CalibrationState.Stopped, $"{await stopCause.Task} Nothing was changed.")
                : (CalibrationState.Failed, $"{Explain(error)} Nothing was changed.");
        }

        try
        {
            await robot.TakeOnAsync(store.Robot);
            await survey.AdoptAsync(result, () => stopCause.Task.IsCompleted);
            return (CalibrationState.Completed, "");
        }
        catch (Exception error)
        {
            return (CalibrationState.Completed, Explain(error));
        }
    }

    private static string Explain(Exception error)
    {
        if (error is CalibrationException or RefusedException or InputException)
            return error.Message;
        if (error is IOException or UnauthorizedAccessException)
            return $"The result was not stored: {error.Message} Check the data folder's disk.";
        Log.Error(error, "The calibration failed unexpectedly.");
        return $"{error.GetType().Name}: {error.Message} Report this with the log.";
    }

    private async Task<AutoCalibration> MeasureAsync(SelfCalibration survey, TapedLengths lengths)
    {
        using var stopped = new CancellationTokenSource();
        var measuring = survey.RunAsync(
            lengths.Top, lengths.Right, share => robot.CalibrationProgress = share, stopped.Token);
        if (await Task.WhenAny(stopCause.Task, measuring) != measuring)
            await stopped.CancelAsync();
        var result = await measuring;
        stopped.Token.ThrowIfCancellationRequested();
        return result;
    }
}
