using GtgActors.Devices.Winches;

namespace GtgActors.Motion;

/// <summary>Names what stopped the robot, with what an operator can do about it.</summary>
public static class Diagnosis
{
    // Without a service's address or --link, 'gtg calibrate auto' calibrates a simulated robot of its own.
    internal const string HowToCalibrate =
        "Run 'gtg robot calibrate' (without a service, 'gtg calibrate auto' with the same --link or --rig)";

    private const string HomingRemedy = "Hold the carriage at a known place, run 'gtg robot home', then resume.";

    public static Advice EmergencyStop => Of(
        Cause.EmergencyStop, "The e-stop was pressed.", "Release the button, run 'gtg robot reset', then resume.");

    public static Advice NotHomed => Of(Cause.LostPosition, "The robot is not homed.", HomingRemedy);

    public static Advice OldFirmware => Of(
        Cause.Operator,
        "The Teensy's firmware is too old to measure the robot, or to use what was measured.",
        "Flash the firmware of this release, as docs/build.md shows.");

    public static Advice PausedByOperator => Of(Cause.Operator, "An operator paused it.", "Resume it.");

    public static Advice PlannedAgain => Of(
        Cause.Plan, "The job was planned again for the new calibration.", "See that the wall is clear, then resume.");

    public static Advice NotConnected => Of(Cause.Link, "The robot is not connected.", "Check its power and cable.");

    public static Advice LinkLost => Of(
        Cause.Link, "The link to the robot was lost.", "Check the cable to the Teensy, then resume.");

    public static Advice SprayLost => Of(
        Cause.Spray, "The spray actuator stopped answering.", "Check the battery on the carriage, then resume.");

    public static Advice Swung => Of(
        Cause.Obstruction,
        "The carriage swung or strayed from its path.",
        "Check for wind, and that it can move freely, then resume. "
        + "If it strays again there, paint the rest with --speed-limit 0.5, or nearer the middle.");

    public static Advice StrayedOnResuming => Of(
        Cause.Obstruction,
        "The carriage strayed from its path as soon as it had resumed. A cable may have slipped a little.",
        $"Check that it can move freely. {HomingRemedy} "
        + "If it strays there once more, paint the rest with --speed-limit 0.5, or nearer the middle.");

    public static Advice ActorFailed(string what) => Of(Cause.Actor, what, "Read the log, then resume.");

    public static Advice Of(Cause cause, string what, string remedy) =>
        new() { Cause = cause, What = what, Remedy = remedy };

    /// <summary>The answer to a request that this advice stands in the way of.</summary>
    public static Refused ToRefusal(this Advice advice) => Refused.NotNow($"{advice.What} {advice.Remedy}");

    public static Advice Lost(PoseCheck pose) => Of(
        Cause.LostPosition,
        pose.Verdict switch
        {
            Verdict.TurnsUnclear =>
                "A drive rebooted, and the other cables do not say for certain where the carriage is.",
            Verdict.Disagrees => "The four cables put the carriage somewhere else than the firmware does.",
            _ => $"The cables fit no pose, by about {Math.Abs(pose.Misfit) * 1000:0} mm: "
                + "an encoder or a cable has slipped.",
        },
        HomingRemedy);

    public static Advice NeedsCalibration(GeometryError error) => Of(
        Cause.NeedsCalibration,
        "The cables show that the drums or pulleys are not as the settings say. Expect paint to land about "
        + $"{error.Share * 1000:0} mm off for each metre from where the robot was homed.",
        $"{HowToCalibrate}, and paint again. "
        + "If you know the settings to be right, run 'gtg robot home' instead, then resume.");

    public static Advice Stuck(string doing, Telemetry telemetry) => Of(
        Cause.RepeatedFailure,
        $"The robot did not manage to {doing}"
        + (telemetry.Refusal == Refusal.None ? "." : $"; the firmware's last refusal was {telemetry.Refusal}."),
        "Check the robot, then resume.");

    /// <summary>Why a robot that was under control no longer is.</summary>
    public static Advice OfHalt(Telemetry telemetry)
    {
        if (telemetry.Mode == Mode.EmergencyStop)
            return EmergencyStop;
        if (telemetry.Mode == Mode.Idle)
            return Of(
                Cause.TeensyReset, "The Teensy restarted.", "Check its power and that the wall is clear, then resume.");

        // A failed axis often shows first as a tracking error, so the winches' states are looked at before the fault.
        var down = Enumerable.Range(0, Knots.Winches).Where(i => telemetry.Winch[i] != WinchState.Armed).ToList();
        if (down.Count > 0)
        {
            var causes = down.Select(i => $"Winch {i + 1} failed: {DriveErrors.Describe(telemetry, i)}.");
            return Of(Cause.Winch, string.Join(' ', causes), "Check that drive, then resume.");
        }

        var winch = telemetry.FaultWinch == 0 ? "a winch" : $"winch {telemetry.FaultWinch}";
        const string ObstructionRemedy = "Check that the carriage and its cables move freely, then resume.";
        return telemetry.Fault switch
        {
            Fault.DriveError or Fault.StaleFeedback => Of(
                Cause.Winch, $"The drive of {winch} dropped out for a moment.", "Check its CAN wiring, then resume."),
            Fault.ImplausibleFeedback => Of(
                Cause.Obstruction,
                $"The encoder of {winch} did not read as it should.",
                $"Check that encoder. {ObstructionRemedy}"),
            Fault.NoTension =>
                Of(Cause.BrokenCable, $"The cable of {winch} never came taut.", $"Repair that cable. {HomingRemedy}"),
            Fault.LeftWorkspace => Of(Cause.Obstruction, "The carriage left the workspace.", ObstructionRemedy),
            Fault.NotANumber =>
                Of(Cause.Plan, "The control law gave no number.", "Check the robot file, and plan again."),
            _ => Of(Cause.Obstruction, "The carriage strayed too far from its path.", ObstructionRemedy),
        };
    }
}
