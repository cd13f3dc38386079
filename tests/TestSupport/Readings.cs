using GtgActors.Configuration;
using GtgActors.Planning.Geometry;

namespace GtgActors.TestSupport;

/// <summary>Telemetry of the reference robot, made up for testing actors without a simulator.</summary>
public static class Readings
{
    public const uint Epoch = 7;

    /// <summary>Akka TestKit timeouts long enough for a busy machine. Only a failing test waits this long.</summary>
    public const string PatientTestKit = "akka.test.single-expect-default = 30s\nakka.logger-startup-timeout = 60s";

    private static readonly RobotSpec Robot = SettingsFile.Defaults.Robot;

    /// <summary>A healthy robot that holds its carriage upright at a place, on cables of the exact lengths.</summary>
    public static Reading Holding(uint timeMs, Point at = default, Action<Telemetry>? change = null)
    {
        var telemetry = new Telemetry { TimeMs = timeMs, Mode = Mode.Holding, SprayAlive = true };
        (telemetry.X, telemetry.Y) = (telemetry.XFf, telemetry.YFf) = ((float)at.X, (float)at.Y);
        for (var i = 0; i < Knots.Winches; i++)
        {
            var mount = at + new Point(Robot.Mounts[i].X, Robot.Mounts[i].Y);
            telemetry.Length.Add((float)mount.DistanceTo(Robot.CalibratedPulley(i)));
            telemetry.LengthRate.Add(0);
            telemetry.Torque.Add((float)Robot.MiddleTorque);
            telemetry.Winch.Add(WinchState.Armed);
            telemetry.Zero.Add(Zero.Trusted);
            telemetry.AxisError.Add(0);
            telemetry.MotorError.Add(0);
            telemetry.EncoderError.Add(0);
            telemetry.ControllerError.Add(0);
        }

        change?.Invoke(telemetry);
        return new Reading { Epoch = Epoch, Telemetry = telemetry };
    }

    /// <summary>A reading every 10 ms, from one time up to another.</summary>
    public static IEnumerable<Reading> Between(
        uint fromMs, uint toMs, Action<Telemetry>? change = null, Point at = default)
    {
        for (var time = fromMs; time < toMs; time += 10)
            yield return Holding(time, at, change);
    }
}
