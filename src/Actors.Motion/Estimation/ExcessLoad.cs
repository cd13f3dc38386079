namespace GtgActors.Motion.Estimation;

/// <summary>
/// Notices when the firmware has learnt that the robot is much heavier than its settings. Plans then ask for more
/// torque in their corners than the winches have, which no feedback can make up for.
/// </summary>
internal static class ExcessLoad
{
    // Factors on the settings. The room that plans leave covers less than these.
    private const double HeavyWinches = 1.5;
    private const double HeavyCarriage = 1.25;

    /// <summary>Replaces the advice on a carriage that fell behind its plan, if its load explains that.</summary>
    public static Advice? Explain(Advice? obstacle, RobotSpec robot, Telemetry telemetry) =>
        obstacle?.Cause == Cause.Obstruction && (telemetry.Fault is Fault.None or Fault.TrackingError)
            ? Of(robot, telemetry) ?? obstacle
            : obstacle;

    /// <summary>What is too heavy, and what to do about it; null if nothing is.</summary>
    public static Advice? Of(RobotSpec robot, Telemetry telemetry)
    {
        var (inertia, mass, full) = (telemetry.InertiaFactor, telemetry.Mass, robot.Carriage.FullMass);
        if (telemetry.Exploring || (inertia <= HeavyWinches && mass <= HeavyCarriage * full))
            return null;
        var finding = inertia > HeavyWinches
            ? $"The winches have about {inertia:0.0} times the inertia of robot.winch.rotor-inertia"
            : $"The carriage weighs about {mass:0.0} kg, and not {full:0.0} kg";
        return Diagnosis.Of(
            Cause.NeedsCalibration,
            $"{finding}, so the robot may not keep up with its plans.",
            $"Check that the carriage moves freely. {Diagnosis.HowToCalibrate}, and paint again. "
            + "Or paint the rest with --speed-limit 0.5.");
    }
}
