using MathNet.Numerics.Statistics;

namespace GtgActors.Planning.Calibration.Auto;

/// <summary>Refuses a fit that should not be trusted, with the likely cause.</summary>
internal static class FitChecks
{
    // Of ModelFit.Noise.
    private const double MaxNoise = 8;

    private const double MaxDrumError = 0.15;

    // In standard deviations.
    private const double MaxTapeMiss = 4;

    public static CalibrationException PoorFit(string symptom) => new(
        $"The fit is poor: {symptom}. Check that no cable slips or hangs slack, that nothing touches the carriage, "
        + "and that robot.mounts is right. Then home the robot, and calibrate again.");

    /// <exception cref="CalibrationException">The model does not explain the samples.</exception>
    public static void RequireExplained(ModelFit fit)
    {
        var misfit = fit.Samples.Select(sample => sample.LengthMisfit).RootMeanSquare();
        if (!(misfit <= Calibrator.AllowedError(fit.Model.Diagonal) / 5))
            throw PoorFit($"it misses the cables' lengths by {misfit * 1000:0.0} mm RMS");
        if (!(fit.Noise <= MaxNoise))
            throw PoorFit($"it misses the lengths and torques by {fit.Noise:0} times what is usual");
    }

    /// <exception cref="CalibrationException">The taped lengths contradict each other, or the drums.</exception>
    public static void RequireTapesAgree(RobotModel model, TapedLengths taped)
    {
        // The cables give the frame's shape, and so the ratio of the two lengths. They do not give its size.
        if (!(taped.Residuals(model).Max(Math.Abs) <= MaxTapeMiss))
        {
            throw new CalibrationException($"The taped lengths contradict each other: with {taped.Top:0.000} m along "
                + $"the top, the cables make the right side about {taped.Top * model.Right / model.Top:0.000} m, and "
                + $"not {taped.Right:0.000} m. Tape both again, between the points where the cables leave the pulleys.");
        }

        var radius = model.StateAt(model.Frame.Centre).Readings.Select((reading, i) => model.Radius(i, reading))
            .MaxBy(each => Math.Abs(each - model.Settings.Winch.DrumRadius));
        if (!(Math.Abs((radius / model.Settings.Winch.DrumRadius) - 1) <= MaxDrumError))
        {
            throw new CalibrationException($"The taped lengths make a drum's radius {radius * 1000:0.0} mm, but "
                + $"robot.winch.drum-radius is {model.Settings.Winch.DrumRadius * 1000:0.0} mm. Check all three.");
        }
    }
}
