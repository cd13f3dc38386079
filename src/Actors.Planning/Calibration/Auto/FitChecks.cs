using GtgActors.Planning.Model;

namespace GtgActors.Planning.Calibration.Auto;

/// <summary>Refuses a fit that should not be trusted, with the likely cause.</summary>
internal static class FitChecks
{
    // Of ModelFit.Noise.
    private const double MaxNoise = 8;

    // Of the error that a calibration may leave.
    private const double MaxMisfitShare = 0.2;

    // A jump in a cable's length counts as a slip when it explains this share of all that the fit leaves.
    private const double MinSlipShare = 0.4;

    private const double MaxDrumError = 0.15;

    // The least width and height of a workspace, in outlines side by side.
    private const int MinLines = 3;

    // In standard deviations.
    private const double MaxTapeMiss = 4;

    public static CalibrationException PoorFit(string symptom) => new(
        $"The fit is poor: {symptom}. Check that no cable slips or hangs slack, that nothing touches the carriage, "
        + "and that robot.mounts is right. Then home the robot, and calibrate again.");

    /// <param name="failure">What the winches cannot do, before the words "this carriage".</param>
    public static CalibrationException Overloaded(string failure, double mass, double friction) => new(
        $"The winches {failure} this carriage of {mass:0.0} kg, against their friction of up to {friction:0.00} N m. "
        + "Lighten the carriage, free the winches, make the frame taller, or raise robot.winch.plan-max and clamp-max "
        + "if the motors and cables allow it.");

    /// <exception cref="CalibrationException">The model does not explain the samples.</exception>
    public static void RequireExplained(ModelFit fit)
    {
        var allowed = MaxMisfitShare * Calibrator.AllowedError(fit.Model.Diagonal);
        if (fit.LikeliestSlip() is { Share: > MinSlipShare } slip && slip.Size > allowed)
            throw PoorFit($"a cable or an encoder slipped by about {slip.Size * 1000:0} mm");
        if (!(fit.LengthMisfit <= allowed))
            throw PoorFit($"it misses the cables' lengths by {fit.LengthMisfit * 1000:0.0} mm RMS");
        if (!(fit.Noise <= MaxNoise))
            throw PoorFit($"it misses the lengths and torques by {fit.Noise:0} times what is usual");
    }

    /// <exception cref="CalibrationException">The taped lengths contradict each other, or the drums.</exception>
    public static void RequireTapesAgree(RobotModel model, ModelDoubt doubt, TapedLengths taped)
    {
        // The cables give the frame's shape, and so the ratio of the two lengths. They do not give its size.
        double Right(RobotModel each) => taped.Top * each.Right / each.Top;
        if (!(Math.Abs(Right(model) - taped.Right) <= MaxTapeMiss * double.Hypot(taped.RightNoise, doubt.Of(Right))))
        {
            throw new CalibrationException($"The taped lengths contradict each other: with {taped.Top:0.000} m along "
                + $"the top, the cables make the right side {Right(model):0.000} m, and "
                + $"not {taped.Right:0.000} m. Tape both again, from pulley to pulley.");
        }

        var radius = model.StateAt(model.Frame.Centre).Readings.Select((reading, i) => model.Radius(i, reading))
            .MaxBy(each => Math.Abs(each - model.Settings.Winch.DrumRadius));
        if (!(Math.Abs((radius / model.Settings.Winch.DrumRadius) - 1) <= MaxDrumError))
        {
            throw new CalibrationException($"The taped lengths make a drum's radius {radius * 1000:0.0} mm, but "
                + $"robot.winch.drum-radius is {model.Settings.Winch.DrumRadius * 1000:0.0} mm. Check all three.");
        }
    }

    /// <exception cref="CalibrationException">The paint's place is too uncertain.</exception>
    public static void RequireCertain(double doubt, RobotModel model)
    {
        var allowed = Calibrator.AllowedError(model.Diagonal);
        if (!(doubt <= allowed))
        {
            throw new CalibrationException("The robot covered too little of its frame: the paint's place stays "
                + $"uncertain by {doubt * 1000:0.0} mm, and {allowed * 1000:0} mm is the most allowed. "
                + "Calibrate with the dots of 'gtg calibrate grid'.");
        }
    }

    /// <summary>Returns the rectangle that a robot with these settings can paint.</summary>
    /// <exception cref="CalibrationException">There is none, or it is only a few lines wide.</exception>
    public static Box RequireWorkspace(RobotSpec found)
    {
        Box area = default;
        try
        {
            area = Workspace.Of(found).Rectangle;
        }
        catch (InputException)
        {
            // It is refused below, in the terms of what was measured.
        }

        var friction = Enumerable.Range(0, Knots.Winches).Max(found.FrictionOf);
        return Math.Min(area.Width, area.Height) >= MinLines * found.Spray.OutlineWidth
            ? area
            : throw Overloaded("have no room to paint with", found.Carriage.FullMass, friction);
    }
}
