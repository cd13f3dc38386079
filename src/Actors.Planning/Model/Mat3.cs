using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace GtgActors.Planning.Model;

/// <summary>A 3 × 3 matrix over (θ, x, y), by rows.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Mat3(Vec3 theta, Vec3 x, Vec3 y)
{
    public readonly Vec3 Theta = theta;
    public readonly Vec3 X = x;
    public readonly Vec3 Y = y;

    [MethodImpl(AggressiveInlining)]
    public static Mat3 operator +(in Mat3 a, in Mat3 b) => new(a.Theta + b.Theta, a.X + b.X, a.Y + b.Y);

    [MethodImpl(AggressiveInlining)]
    public static Mat3 operator -(in Mat3 a, in Mat3 b) => new(a.Theta - b.Theta, a.X - b.X, a.Y - b.Y);

    [MethodImpl(AggressiveInlining)]
    public static Mat3 operator *(double scale, in Mat3 a) => new(scale * a.Theta, scale * a.X, scale * a.Y);

    [MethodImpl(AggressiveInlining)]
    public static Mat3 operator *(in Mat3 a, in Mat3 b) => new(a.Theta * b, a.X * b, a.Y * b);

    /// <summary>vᵀ A, which is also Aᵀ v. It is cheaper than A v, so symmetric matrices are applied this way.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vec3 operator *(Vec3 v, in Mat3 a) => new(v.Combine(a.Theta.Lanes, a.X.Lanes, a.Y.Lanes));

    [MethodImpl(AggressiveInlining)]
    public static Vec3 operator *(in Mat3 a, Vec3 v) =>
        Vec3.OfSums(a.Theta.Lanes * v.Lanes, a.X.Lanes * v.Lanes, a.Y.Lanes * v.Lanes);

    [MethodImpl(AggressiveInlining)]
    public static Mat3 Diagonal(double theta, double x, double y) =>
        new(new Vec3(theta, 0, 0), new Vec3(0, x, 0), new Vec3(0, 0, y));

    [MethodImpl(AggressiveInlining)]
    public Mat3 Transposed() => Vec3.Transpose(Theta, X, Y);

    [MethodImpl(AggressiveInlining)]
    public Mat3 Symmetrised() => 0.5 * (this + Transposed());

    /// <summary>The adjugate over the determinant.</summary>
    [MethodImpl(AggressiveInlining)]
    public Mat3 Inverse()
    {
        var cofactors = X.Cross(Y);
        return 1 / Theta.Dot(cofactors) * Vec3.Transpose(cofactors, Y.Cross(Theta), Theta.Cross(X));
    }
}
