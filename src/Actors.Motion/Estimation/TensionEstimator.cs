namespace GtgActors.Motion.Estimation;

/// <summary>One cable's tension, in newtons.</summary>
/// <param name="Doubt">The most by which it is likely to be wrong.</param>
/// <param name="MayBeSlack">The motor pulls hardly more than friction holds back.</param>
internal readonly record struct CableLoad(double Tension, double Doubt, bool MayBeSlack);

/// <summary>
/// Estimates the tensions from the motors' torques. A drum that pays out at speed v has the tension
/// (torque + friction sign(v)) / radius + its own mass times dv/dt. At rest, friction may be pulling either way.
/// </summary>
internal sealed class TensionEstimator(RobotSpec robot)
{
    // In m/s. Below this, the direction of a drum's friction is less and less certain.
    private const double SlidingSpeed = 0.02;

    // How far friction may be above its estimate, as a factor. Until a robot is measured, it may also be this share of
    // the middle torque.
    private const double FrictionMargin = 1.3;
    private const double UnmeasuredFrictionShare = 0.35;

    // The share of a drum's inertial force that is in doubt. Its acceleration is known only from reading to reading.
    private const double InertiaDoubt = 0.5;

    // The share of the middle torque, beyond friction, below which a cable may be slack.
    private const double SlackShare = 0.06;

    private const uint LongestStepMs = 30;

    private Telemetry? last;

    /// <summary>The most that a winch's friction is likely to be, given an estimate of it.</summary>
    public static double MostFriction(RobotSpec robot, double friction) => Math.Max(
        FrictionMargin * friction,
        robot.IsMeasured ? 0 : UnmeasuredFrictionShare * robot.MiddleTorque);

    /// <summary>Call it with each telemetry.</summary>
    public CableLoad[] Next(Telemetry telemetry)
    {
        var loads = new CableLoad[Knots.Winches];
        for (var i = 0; i < Knots.Winches; i++)
            loads[i] = LoadOf(i, telemetry);
        last = telemetry;
        return loads;
    }

    private CableLoad LoadOf(int winch, Telemetry telemetry)
    {
        var friction = telemetry.Friction.Count == Knots.Winches ? telemetry.Friction[winch] : robot.FrictionOf(winch);
        var sliding = Math.Clamp(telemetry.LengthRate[winch] / SlidingSpeed, -1, 1);
        var radius = robot.DrumRadiusAt(winch, Math.Abs(telemetry.Length[winch]));
        var inertial = robot.RotorInertiaOf(winch) / (radius * radius) * AccelerationOf(winch, telemetry);
        var hidden = MostFriction(robot, friction) - (friction * Math.Abs(sliding));
        var torque = telemetry.Torque[winch];
        return new CableLoad(
            Math.Max(0, ((torque + (friction * sliding)) / radius) + inertial),
            (hidden / radius) + (InertiaDoubt * Math.Abs(inertial)),
            torque + (friction * Math.Max(0, sliding)) < friction + (SlackShare * robot.MiddleTorque));
    }

    private double AccelerationOf(int winch, Telemetry telemetry) =>
        telemetry.TimeMs - last?.TimeMs is > 0 and <= LongestStepMs and var stepMs
            ? (telemetry.LengthRate[winch] - last!.LengthRate[winch]) * 1000.0 / stepMs
            : 0;
}
