using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace GtgActors.Planning.Model;

/// <summary>A 4 × 3 matrix with a row for each cable, such as J. Each column is one hardware vector.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct CableMatrix(Vector256<double> theta, Vector256<double> x, Vector256<double> y)
{
    public readonly Vector256<double> Theta = theta;
    public readonly Vector256<double> X = x;
    public readonly Vector256<double> Y = y;

    /// <summary>diag(scales) A.</summary>
    [MethodImpl(AggressiveInlining)]
    public static CableMatrix operator *(Vector256<double> scales, in CableMatrix a) =>
        new(scales * a.Theta, scales * a.X, scales * a.Y);

    [MethodImpl(AggressiveInlining)]
    public static Vector256<double> operator *(in CableMatrix a, Vec3 v) => v.Combine(a.Theta, a.X, a.Y);

    /// <summary>A Bᵀ.</summary>
    [MethodImpl(AggressiveInlining)]
    public CableMatrix TimesTransposeOf(in Mat3 b) => new(this * b.Theta, this * b.X, this * b.Y);

    /// <summary>Aᵀ v.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vec3 TransposeTimes(Vector256<double> v) => Vec3.OfSums(Theta * v, X * v, Y * v);

    /// <summary>Aᵀ B.</summary>
    [MethodImpl(AggressiveInlining)]
    public Mat3 TransposeTimes(in CableMatrix b) =>
        new(b.TransposeTimes(Theta), b.TransposeTimes(X), b.TransposeTimes(Y));
}
