using Google.Protobuf;
using GtgActors.Planning.Calibration;
using GtgActors.Planning.Calibration.Auto;

namespace GtgActors.Motion.Calibrating;

/// <summary>Has a homed robot measure itself. The fitting is done here, outside the robot's actors.</summary>
/// <param name="robot">The settings that the robot has.</param>
/// <param name="ask">Sends the robot a request, and returns the answer, a <see cref="Refused"/> or null.</param>
public sealed class SelfCalibration(RobotSpec robot, Func<IMessage, Task<object?>> ask)
{
    private const int ConnectionTries = 300;
    private static readonly TimeSpan ConnectionPause = TimeSpan.FromMilliseconds(50);

    /// <summary>Surveys the frame, and ends holding at home. Cancelling stops the robot within a few seconds.</summary>
    /// <param name="top">The taped distance between the top pulleys, in metres.</param>
    /// <param name="right">That between the right pulleys.</param>
    /// <exception cref="CalibrationException">The survey was broken off, or its result cannot be trusted.</exception>
    public async Task<AutoCalibration> RunAsync(
        double top, double right, Action<double> progress, CancellationToken cancellation)
    {
        var survey = new SelfSurvey(robot, new TapedLengths(top, right));
        var begun = await AskWhenConnectedAsync(new SurveyStep { Begin = true }, cancellation);
        survey.Record(Expect<SurveyRows>(begun, "The calibration cannot begin."));
        foreach (var move in survey.Moves())
        {
            cancellation.ThrowIfCancellationRequested();
            progress(survey.Progress);
            survey.Record(await StepAsync(new SurveyStep { Move = move }));
        }

        cancellation.ThrowIfCancellationRequested();
        var last = await StepAsync(new SurveyStep { End = true });
        survey.Record(last);
        var result = survey.Result();
        result.Simulated = last.Simulated;
        cancellation.ThrowIfCancellationRequested();
        progress(1);
        return result;
    }

    /// <summary>Keeps the robot homed after its actors restart with the result's settings, and holds it.</summary>
    /// <param name="isStopped">Whether the operator has stopped the calibration. The robot is then not moved.</param>
    /// <exception cref="CalibrationException">It does not hold. The message gives its state.</exception>
    public async Task AdoptAsync(AutoCalibration result, Func<bool> isStopped)
    {
        var keep = new AdoptZeros { Shifts = { result.ZeroShifts } };
        var kept = await AskWhenConnectedAsync(keep, CancellationToken.None);
        Expect<Done>(kept, "The robot is calibrated, but must be homed again.");
        if (isStopped())
        {
            throw new CalibrationException(
                "The robot is calibrated and homed, but was stopped, and does not hold until its next jog or job.");
        }

        // Asked only once: a later try could come after a stop.
        Expect<Done>(await ask(new AdoptZeros(keep) { Hold = true }), "The robot is calibrated, but does not hold.");
    }

    private static T Expect<T>(object? answer, string failure)
    {
        try
        {
            return Requests.Unwrap<T>(answer);
        }
        catch (RefusedException refused)
        {
            // Advice is worded for a job, which can be resumed.
            var cause = refused.Message.Replace("then resume", "then try again", StringComparison.Ordinal);
            throw new CalibrationException($"{failure} {cause}", refused);
        }
    }

    private async Task<SurveyRows> StepAsync(SurveyStep step) =>
        Expect<SurveyRows>(await ask(step), "The calibration was broken off.");

    private async Task<object?> AskWhenConnectedAsync(IMessage request, CancellationToken cancellation)
    {
        for (var tries = 1; ; tries++)
        {
            cancellation.ThrowIfCancellationRequested();
            var answer = await ask(request);
            if (answer is not Refused { Reason: Refused.Types.Reason.Unavailable } || tries == ConnectionTries)
                return answer;
            await Task.Delay(ConnectionPause, cancellation);
        }
    }
}
