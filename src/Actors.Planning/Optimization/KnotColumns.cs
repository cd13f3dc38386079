using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Google.Protobuf;
using Google.Protobuf.Collections;
using GtgActors.Planning.Model;
using GtgActors.Planning.Timing;
using GtgActors.Protos;

namespace GtgActors.Planning.Optimization;

/// <summary>Lays a solution out in the columns that a plan stores and the firmware reads.</summary>
internal static class KnotColumns
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Knots Of(Solution solution, DesiredLeg leg)
    {
        var (knots, count) = (new Knots(), leg.Points.Length);
        var state = Sized(knots.State, count * Knots.StateSize);
        var torque = Sized(knots.Torque, count * Knots.Winches);
        var gain = Sized(knots.Gain, count * Knots.GainSize);
        var tension = Sized(knots.Tension, count * Knots.Winches);
        var desired = Sized(knots.Desired, count * 2);
        leg.Paint.CopyTo(Sized(knots.Paint, count));
        for (var k = 0; k < count; k++)
        {
            ref readonly var instant = ref solution.Instants[k];
            ref readonly var policy = ref solution.Policies[k];
            Put(instant.Pose, state[(k * Knots.StateSize)..]);
            Put(instant.Twist, state[((k * Knots.StateSize) + 3)..]);
            Put(instant.Torque, torque[(k * Knots.Winches)..]);
            Put(policy.Tension, tension[(k * Knots.Winches)..]);
            Put(policy.PoseGain, gain[(k * Knots.GainSize)..]);
            Put(policy.TwistGain, gain[((k * Knots.GainSize) + 3)..]);
            (desired[k * 2], desired[(k * 2) + 1]) = ((float)leg.Points[k].X, (float)leg.Points[k].Y);
        }

        return knots;
    }

    private static Span<T> Sized<T>(RepeatedField<T> column, int length)
        where T : unmanaged
    {
        UnsafeCollectionOperations.SetCount(column, length);
        return UnsafeCollectionOperations.AsSpan(column);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(Vec3 value, Span<float> into) =>
        (into[0], into[1], into[2]) = ((float)value.Theta, (float)value.X, (float)value.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(Vector256<double> value, Span<float> into) =>
        Vector256.Narrow(value, value).GetLower().CopyTo(into);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(in CableMatrix gain, Span<float> into)
    {
        for (var winch = 0; winch < Knots.Winches; winch++)
        {
            var row = into[(winch * Knots.StateSize)..];
            (row[0], row[1], row[2]) = ((float)gain.Theta[winch], (float)gain.X[winch], (float)gain.Y[winch]);
        }
    }
}
