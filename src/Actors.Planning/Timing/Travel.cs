using GtgActors.Planning.Model;
using GtgActors.Planning.Paths;

namespace GtgActors.Planning.Timing;

/// <summary>How a recipe moves from one place to another with the can closed, from rest to rest.</summary>
public delegate SpeedProfile TravelProfile(Point from, Point to, MotionLimits limits);

/// <summary>Straight travel between strokes.</summary>
internal static class Travel
{
    // m/s^2: the firmware's PathBrake::kDeceleration, as a test checks. If travel slows no harder than this, the
    // firmware can stop it before its end.
    private const double FirmwareBraking = 6;

    // The share of the winches' torque and speed that travel uses. The rest is for feedback, friction and tilt.
    private const double WinchShare = 0.5;

    private const int Samples = 8;

    /// <summary>Travel at the paper's speed.</summary>
    public static SpeedProfile Steady(Point from, Point to, MotionLimits limits) =>
        Straight(from, to, limits.Timing.TravelSpeed, limits.Timing.Acceleration);

    /// <summary>As fast as the weakest place on the line allows, and never slower than <see cref="Steady"/>.</summary>
    public static SpeedProfile Fast(Point from, Point to, MotionLimits limits)
    {
        var robot = limits.Settings.Robot;
        var steady = Steady(from, to, limits);
        if (steady.Duration == 0)
            return steady;
        var winches = new WinchEnvelope(robot);
        var direction = (to - from).Unit;
        var available = Enumerable.Range(0, Samples + 1).Select(i => Point.Lerp(from, to, i / (double)Samples))
            .Min(at => Math.Min(winches.AccelerationAt(at, direction), winches.AccelerationAt(at, -direction)));
        if (available <= 0)
            return steady;

        // Winches that cannot brake as hard as the firmware asks overshoot by v^2 / 2 (1 / available - 1 / asked).
        var shortfall = Math.Max(0, (1 / available) - (1 / FirmwareBraking));
        var speed = Math.Min(
            Math.Min(limits.Timing.FastTravelSpeed, WinchShare * robot.Winch.MaxSpeed * robot.Winch.DrumRadius),
            Math.Sqrt(robot.Safety.TrackingLimit / shortfall));
        var fast = Straight(
            from, to, speed, Math.Min(WinchShare * available, Math.Min(FirmwareBraking, limits.Timing.Acceleration)));
        return fast.Duration < steady.Duration ? fast : steady;
    }

    private static SpeedProfile Straight(Point from, Point to, double speed, double acceleration) =>
        new(Waypoints.StoppingAtCorners([from, to], speed), acceleration);
}
