using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using GtgActors.Planning.Model;

namespace GtgActors.Planning.Plans;

/// <summary>Identifies the robot settings that a plan was made for.</summary>
public static class Fingerprint
{
    /// <summary>
    /// A hash of the settings that the workspace, the timing and the torques depend on. Stored plans hold it, so the
    /// list must not change: a new setting may be hashed only when it differs from its default.
    /// </summary>
    public static string Of(RobotSpec robot)
    {
        var carriage = robot.Carriage;
        var winch = robot.Winch;
        var range = PlanningRange.Of(robot);
        double[] values =
        [
            .. Enumerable.Range(0, Knots.Winches).Select(robot.CalibratedPulley).SelectMany(p => new[] { p.X, p.Y }),
            .. robot.Mounts.SelectMany(mount => new[] { mount.X, mount.Y }),
            carriage.Mass, carriage.EmptyMass, carriage.FullMass, carriage.Inertia, carriage.MaxTilt,
            winch.DrumRadius, winch.RotorInertia, winch.Friction, range.Least, range.Most,
            robot.Spray.ShortestPulse, robot.Spray.CloseDelay - robot.Spray.OpenDelay, robot.Safety.FrameMargin,
        ];

        // Rounded, so that 12.7mm and 0.0127 are the same drum.
        var billionths = values.Select(value => (long)Math.Round(value * 1e9));
        var text = string.Join(' ', billionths.Select(value => value.ToString(CultureInfo.InvariantCulture)));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(text)), 0, 8);
    }
}
