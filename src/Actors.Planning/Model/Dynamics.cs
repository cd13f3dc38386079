using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GtgActors.Planning.Model;

/// <summary>The carriage's pose q and twist v, and the torques τ on the winches.</summary>
internal readonly record struct DynamicState(Vec3 Pose, Vec3 Twist, Vector256<double> Torque);

/// <summary>The acceleration a and the tensions at one <see cref="DynamicState"/>, and the derivatives of a.</summary>
internal struct Linearisation
{
    public Vec3 Acceleration;
    public Vector256<double> Tension;

    /// <summary>∂a/∂q.</summary>
    public Mat3 ByPose;

    /// <summary>∂a/∂v.</summary>
    public Mat3 ByTwist;

    /// <summary>(∂a/∂τ)ᵀ.</summary>
    public CableMatrix ByTorque;
}

/// <summary>
/// A rigid carriage on four rigid cables: G a = −Jᵀ t − (0, 0, m g), where each winch gives the tension
/// t = (τ + μ tanh(50 J v)) / r + (I / r²) J a.
/// </summary>
/// <param name="friction">μ, in N m.</param>
internal sealed class Dynamics(RobotSpec robot, double friction)
{
    public const double Gravity = 9.81;

    // s/m: friction is fully developed at a cable speed of a few centimetres a second.
    private const double FrictionSteepness = 50;

    private readonly CableGeometry geometry = new(robot);
    private readonly Mat3 carriage = Mat3.Diagonal(robot.Carriage.Inertia, robot.Carriage.Mass, robot.Carriage.Mass);
    private readonly Vec3 weight = new(0, 0, -robot.Carriage.Mass * Gravity);
    private readonly double perRadius = 1 / robot.Winch.DrumRadius;
    private readonly double winchMass = robot.Winch.RotorInertia / Math.Pow(robot.Winch.DrumRadius, 2);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vec3 Acceleration(in DynamicState state)
    {
        var j = geometry.At(state.Pose).Jacobian;
        var pull = Pull(state.Torque, FrictionSign(j * state.Twist));
        return (weight - j.TransposeTimes(pull)) * InverseMass(j);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Linearise(in DynamicState state, out Linearisation result)
    {
        var cables = geometry.At(state.Pose);
        var j = cables.Jacobian;
        var frictionSign = FrictionSign(j * state.Twist);
        var pull = Pull(state.Torque, frictionSign);
        var inverseMass = InverseMass(j);
        var a = (weight - j.TransposeTimes(pull)) * inverseMass;
        var tension = pull + (winchMass * (j * a));
        // ∂t/∂(J v).
        var drag = friction * FrictionSteepness * perRadius * (Vector256<double>.One - (frictionSign * frictionSign));

        // A cable's Hessian ∂²l/∂q² is e eᵀ / l, less its Reach in the θθ entry. e q̇ is its mount's speed across it.
        var e = new CableMatrix(cables.Reach, -j.Y, j.X);
        var stiffness = e.TransposeTimes(tension * cables.InverseLength * e)
            - Mat3.Diagonal(Vector256.Dot(tension, cables.Reach), 0, 0);
        var swing = ((winchMass * (e * a)) + (drag * (e * state.Twist))) * cables.InverseLength;
        var turn = Vector256.Create(winchMass * a.Theta) + (drag * state.Twist.Theta);
        var tensionByPose = new CableMatrix((swing - turn) * e.Theta, swing * e.X, swing * e.Y);

        var compliance = -1 * inverseMass;
        result.Acceleration = a;
        result.Tension = tension;
        result.ByPose = compliance * (stiffness + j.TransposeTimes(tensionByPose));
        result.ByTwist = friction == 0 ? default : compliance * j.TransposeTimes(drag * j);
        result.ByTorque = j.TimesTransposeOf(perRadius * compliance);
    }

    // (G + (I / r²) Jᵀ J)⁻¹: the carriage must also spin up the four rotors.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Mat3 InverseMass(in CableMatrix j) => (carriage + (winchMass * j.TransposeTimes(j))).Inverse();

    // The tension without the rotor's inertia.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Pull(Vector256<double> torque, Vector256<double> frictionSign) =>
        (torque + (friction * frictionSign)) * perRadius;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> FrictionSign(Vector256<double> cableSpeed) =>
        friction == 0 ? default : Tanh(FrictionSteepness * cableSpeed);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector256<double> Tanh(Vector256<double> x) =>
        Vector256<double>.One - (Vector256.Create(2.0) / (Vector256.Exp(2 * x) + Vector256<double>.One));
}
