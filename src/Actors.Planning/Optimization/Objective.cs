using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Protos;

namespace GtgActors.Planning.Optimization;

/// <summary>The cost of one knot: (q − q_d)ᵀ Q (q − q_d) + |τ − τ_middle|², where q_d is upright.</summary>
internal sealed class Objective(OptimizationSettings weights, double middleTorque)
{
    /// <summary>Q.</summary>
    public Mat3 PoseWeight { get; } =
        Mat3.Diagonal(weights.RotationWeight, weights.PositionWeight, weights.PositionWeight);

    public Vector256<double> MiddleTorque { get; } = Vector256.Create(middleTorque);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 Upright(Point place) => new(0, place.X, place.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(in Instant instant, Point desired)
    {
        var error = instant.Pose - Upright(desired);
        var effort = instant.Torque - MiddleTorque;
        return Vector256.Sum(((error * PoseWeight).Lanes * error.Lanes) + (effort * effort));
    }
}
