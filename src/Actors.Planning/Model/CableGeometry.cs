using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GtgActors.Planning.Model;

/// <summary>The four cables at one pose, with one vector lane for each.</summary>
/// <param name="Jacobian">J = ∂l/∂q. The cables' wrench on the carriage is −Jᵀ t.</param>
/// <param name="Reach">n · R b: how far each mount lies past the nozzle, seen along its cable from the pulley.</param>
/// <param name="InverseLength">1 / l.</param>
internal readonly record struct CableKinematics(
    CableMatrix Jacobian, Vector256<double> Reach, Vector256<double> InverseLength);

/// <summary>Where the cables run: straight from each calibrated pulley to its mount on the carriage.</summary>
internal sealed class CableGeometry(RobotSpec robot)
{
    private readonly Vector256<double> pulleyX = ForEachCable(cable => robot.CalibratedPulley(cable).X);
    private readonly Vector256<double> pulleyY = ForEachCable(cable => robot.CalibratedPulley(cable).Y);
    private readonly Vector256<double> mountX = ForEachCable(cable => robot.Mounts[cable].X);
    private readonly Vector256<double> mountY = ForEachCable(cable => robot.Mounts[cable].Y);

    /// <summary>l = |p + R b − pulley| for the nozzle p, rotation R and mount b, and n is its direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CableKinematics At(Vec3 pose)
    {
        var (sin, cos) = Math.SinCos(pose.Theta);
        var armX = (cos * mountX) - (sin * mountY);
        var armY = (sin * mountX) + (cos * mountY);
        var spanX = Vector256.Create(pose.X) - pulleyX + armX;
        var spanY = Vector256.Create(pose.Y) - pulleyY + armY;
        var inverseLength = Vector256<double>.One / Vector256.Sqrt((spanX * spanX) + (spanY * spanY));
        var nX = spanX * inverseLength;
        var nY = spanY * inverseLength;
        var jacobian = new CableMatrix((armX * nY) - (armY * nX), nX, nY);
        return new CableKinematics(jacobian, (armX * nX) + (armY * nY), inverseLength);
    }

    private static Vector256<double> ForEachCable(Func<int, double> value) =>
        Vector256.Create(value(0), value(1), value(2), value(3));
}
