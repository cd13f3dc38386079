using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace GtgActors.Planning.Model;

/// <summary>
/// A pose, twist or wrench in the order (θ, x, y), in one hardware vector whose last lane is zero. Every operation that
/// moves data between lanes is in this type, each with a portable form for processors without AVX2.
/// </summary>
internal readonly struct Vec3(Vector256<double> lanes)
{
    [MethodImpl(AggressiveInlining)]
    public Vec3(double theta, double x, double y)
        : this(Vector256.Create(theta, x, y, 0))
    {
    }

    public Vector256<double> Lanes { get; } = lanes;

    public double Theta => Lanes[0];

    public double X => Lanes[1];

    public double Y => Lanes[2];

    /// <summary>The pose of an upright carriage whose nozzle is at this place.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vec3 Upright(Point place) => new(0, place.X, place.Y);

    [MethodImpl(AggressiveInlining)]
    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.Lanes + b.Lanes);

    [MethodImpl(AggressiveInlining)]
    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.Lanes - b.Lanes);

    [MethodImpl(AggressiveInlining)]
    public static Vec3 operator *(double scale, Vec3 a) => new(a.Lanes * scale);

    /// <summary>The sum of each argument's four lanes.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vec3 OfSums(Vector256<double> theta, Vector256<double> x, Vector256<double> y)
    {
        if (!Avx2.IsSupported)
            return new Vec3(Vector256.Sum(theta), Vector256.Sum(x), Vector256.Sum(y));
        var first = Avx.UnpackLow(theta, x) + Avx.UnpackHigh(theta, x);
        var second = Avx.UnpackLow(y, default) + Avx.UnpackHigh(y, default);
        return new Vec3(Avx.Permute2x128(first, second, 0x21) + Avx.Blend(first, second, 0b1100));
    }

    /// <summary>The columns of the matrix with these rows.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Mat3 Transpose(Vec3 a, Vec3 b, Vec3 c)
    {
        if (!Avx2.IsSupported)
            return new Mat3(new Vec3(a.Theta, b.Theta, c.Theta), new Vec3(a.X, b.X, c.X), new Vec3(a.Y, b.Y, c.Y));
        var even = Avx.UnpackLow(a.Lanes, b.Lanes);
        var evenOfC = Avx.UnpackLow(c.Lanes, default);
        return new Mat3(
            new Vec3(Avx.Permute2x128(even, evenOfC, 0x20)),
            new Vec3(Avx.Permute2x128(Avx.UnpackHigh(a.Lanes, b.Lanes), Avx.UnpackHigh(c.Lanes, default), 0x20)),
            new Vec3(Avx.Permute2x128(even, evenOfC, 0x31)));
    }

    /// <summary>θ a + x b + y c: the one operation that every matrix product is made of.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vector256<double> Combine(Vector256<double> a, Vector256<double> b, Vector256<double> c) => Avx2.IsSupported
        ? Vector256.MultiplyAddEstimate(
            Avx2.Permute4x64(Lanes, 0xAA),
            c,
            Vector256.MultiplyAddEstimate(Avx2.Permute4x64(Lanes, 0x55), b, Avx2.Permute4x64(Lanes, 0x00) * a))
        : (Theta * a) + (X * b) + (Y * c);

    /// <summary>The product element by element, as with a diagonal matrix.</summary>
    [MethodImpl(AggressiveInlining)]
    public Vec3 Times(Vec3 other) => new(Lanes * other.Lanes);

    [MethodImpl(AggressiveInlining)]
    public double Dot(Vec3 other) => Vector256.Dot(Lanes, other.Lanes);

    [MethodImpl(AggressiveInlining)]
    public Vec3 Cross(Vec3 other) => (Times(other.Cycled()) - Cycled().Times(other)).Cycled();

    [MethodImpl(AggressiveInlining)]
    private Vec3 Cycled() =>
        Avx2.IsSupported ? new Vec3(Avx2.Permute4x64(Lanes, 0b11_00_10_01)) : new Vec3(X, Y, Theta);
}
