using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GtgActors.Planning.Model;

namespace GtgActors.Planning.Optimization;

/// <summary>The cost of torque in the neighbourhood of some τ, written as R (τ − τ_target)² for each winch.</summary>
/// <param name="Excess">τ − τ_target.</param>
/// <param name="Weight">R.</param>
internal readonly record struct TorqueCost(
    Vector256<double> Excess, Vector256<double> Weight, Vector256<double> InverseWeight);

/// <summary>
/// The cost of one knot: (q − q_d)ᵀ Q (q − q_d) + |τ − τ_middle|², where q_d is upright, and a penalty on the square of
/// any torque outside that knot's range.
/// </summary>
/// <param name="ranges">One for each knot; null for no limits.</param>
internal sealed class Objective(
    double rotationWeight, double positionWeight, double middleTorque, TorqueRange[]? ranges = null)
{
    /// <summary>Q.</summary>
    public Mat3 PoseWeight { get; } = Mat3.Diagonal(rotationWeight, positionWeight, positionWeight);

    public Vector256<double> MiddleTorque { get; } = Vector256.Create(middleTorque);

    /// <summary>The weight on the square of a torque's distance outside its range.</summary>
    public double Penalty { get; init; }

    /// <summary>The weight on the square of the carriage's rate of turn.</summary>
    public double RockingWeight { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(int knot, in DynamicState state, Point desired)
    {
        var error = state.Pose - Vec3.Upright(desired);
        var fromMiddle = state.Torque - MiddleTorque;
        var beyond = ranges is null ? default : ranges[knot].Beyond(state.Torque);
        var torques = (fromMiddle * fromMiddle) + (Penalty * beyond * beyond);
        var rocking = RockingWeight * state.Twist.Theta * state.Twist.Theta;
        return Vector256.Sum(((error * PoseWeight).Lanes * error.Lanes) + torques) + rocking;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TorqueCost TorqueCostAt(int knot, Vector256<double> torque)
    {
        var one = Vector256<double>.One;
        if (ranges is null)
            return new TorqueCost(torque - MiddleTorque, one, one);
        var beyond = ranges[knot].Beyond(torque);
        var weight = one + Vector256.AndNot(Vector256.Create(Penalty), Vector256.Equals(beyond, default));
        var inverse = one / weight;
        return new TorqueCost((torque - MiddleTorque + (Penalty * beyond)) * inverse, weight, inverse);
    }
}
