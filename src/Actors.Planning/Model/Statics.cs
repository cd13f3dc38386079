using System.Runtime.CompilerServices;

namespace GtgActors.Planning.Model;

/// <summary>Whether torques in the planning range can hold the carriage still, within the tilt allowed.</summary>
internal sealed class Statics(RobotSpec robot, double maxTilt)
{
    // N m. Without it, rounding would decide for a carriage whose cables all meet at the nozzle.
    private const double MomentTolerance = 1e-9;

    // Each choice of two cables A and B that balance the weight, while C and D are at a limit of tension.
    private static readonly (int A, int B, int C, int D)[] Pairings =
        [(1, 2, 0, 3), (0, 1, 2, 3), (2, 3, 0, 1), (0, 3, 1, 2), (0, 2, 1, 3), (1, 3, 0, 2)];

    private readonly CableGeometry geometry = new(robot);
    private readonly double[] tilts = [0, maxTilt, -maxTilt];
    private readonly double minTension = PlanningRange.Of(robot).Least / robot.Winch.DrumRadius;
    private readonly double maxTension = PlanningRange.Of(robot).Most / robot.Winch.DrumRadius;

    /// <summary>
    /// The moment varies continuously with tilt and tensions. So if the cables can carry the weight while turning the
    /// carriage one way, and also while turning it the other, they can carry it with no moment at all.
    /// </summary>
    public bool CanHold(Point place, double mass)
    {
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var tilt in tilts)
        {
            var jacobian = geometry.At(new Vec3(tilt, place.X, place.Y)).Jacobian;
            WidenMomentRange(jacobian, mass * Dynamics.Gravity, ref least, ref most);
            if (least <= MomentTolerance && most >= -MomentTolerance)
                return true;
        }

        return false;
    }

    // The tensions that carry the weight form a polygon. The moment is linear, so its extremes are at the corners,
    // where two cables are at a limit.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WidenMomentRange(in CableMatrix j, double weight, ref double least, ref double most)
    {
        foreach (var (a, b, c, d) in Pairings)
        {
            var perDeterminant = 1 / ((j.X[a] * j.Y[b]) - (j.Y[a] * j.X[b]));
            for (var corner = 0; corner < 4; corner++)
            {
                var tc = corner < 2 ? minTension : maxTension;
                var td = corner % 2 == 0 ? minTension : maxTension;
                var restX = -(tc * j.X[c]) - (td * j.X[d]);
                var restY = -(tc * j.Y[c]) - (td * j.Y[d]) - weight;
                var ta = ((restX * j.Y[b]) - (restY * j.X[b])) * perDeterminant;
                var tb = ((restY * j.X[a]) - (restX * j.Y[a])) * perDeterminant;
                if (!(ta >= minTension && ta <= maxTension && tb >= minTension && tb <= maxTension))
                    continue;
                var moment = (ta * j.Theta[a]) + (tb * j.Theta[b]) + (tc * j.Theta[c]) + (td * j.Theta[d]);
                (least, most) = (Math.Min(least, moment), Math.Max(most, moment));
            }
        }
    }
}
