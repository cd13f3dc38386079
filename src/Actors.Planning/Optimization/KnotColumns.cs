using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Google.Protobuf;
using Google.Protobuf.Collections;
using GtgActors.Planning.Model;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Optimization;

/// <summary>Lays knots out in the columns that a plan stores and the firmware reads.</summary>
internal readonly ref struct KnotColumns(Knots knots)
{
    private readonly Span<float> state = UnsafeCollectionOperations.AsSpan(knots.State);
    private readonly Span<float> torque = UnsafeCollectionOperations.AsSpan(knots.Torque);
    private readonly Span<float> gain = UnsafeCollectionOperations.AsSpan(knots.Gain);
    private readonly Span<float> tension = UnsafeCollectionOperations.AsSpan(knots.Tension);

    /// <summary>Knots with the leg's paint and desired path, and room for the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Knots For(DesiredLeg leg)
    {
        var (knots, count) = (new Knots(), leg.Points.Length);
        foreach (var (column, width) in knots.NumberColumns)
            Sized(column, count * width);
        leg.Paint.CopyTo(Sized(knots.Paint, count));
        var desired = UnsafeCollectionOperations.AsSpan(knots.Desired);
        for (var k = 0; k < count; k++)
            (desired[k * 2], desired[(k * 2) + 1]) = ((float)leg.Points[k].X, (float)leg.Points[k].Y);
        return knots;
    }

    /// <summary>The solution as it stands, with the solver's own gains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Knots Of(Solution solution, DesiredLeg leg)
    {
        var knots = For(leg);
        var columns = new KnotColumns(knots);
        for (var k = 0; k < leg.Points.Length; k++)
        {
            ref readonly var policy = ref solution.Policies[k];
            columns.Set(k, solution.Instants[k], policy.Tension, policy.PoseGain, policy.TwistGain);
        }

        return knots;
    }

    /// <summary>Makes some knots start as one plan's and end as another's. The result may go into either.</summary>
    public static void CrossFade(
        (Knots Knots, int First) from, (Knots Knots, int First) to, (Knots Knots, int First) into, int count)
    {
        var (starts, ends, results) = (from.Knots.NumberColumns, to.Knots.NumberColumns, into.Knots.NumberColumns);

        // The last column is the desired path, which the two share.
        for (var column = 0; column < results.Length - 1; column++)
        {
            var width = results[column].Width;
            var start = UnsafeCollectionOperations.AsSpan(starts[column].Column)[(from.First * width)..];
            var end = UnsafeCollectionOperations.AsSpan(ends[column].Column)[(to.First * width)..];
            var result = UnsafeCollectionOperations.AsSpan(results[column].Column)[(into.First * width)..];
            for (var i = 0; i < count * width; i++)
                result[i] = end[i] + ((start[i] - end[i]) * (count - 1 - (i / width)) / count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(
        int knot, in DynamicState instant, Vector256<double> tensions, in CableMatrix poseGain, in CableMatrix twistGain)
    {
        Put(instant.Pose, state[(knot * Knots.StateSize)..]);
        Put(instant.Twist, state[((knot * Knots.StateSize) + 3)..]);
        Put(instant.Torque, torque[(knot * Knots.Winches)..]);
        Put(tensions, tension[(knot * Knots.Winches)..]);
        Put(poseGain, gain[(knot * Knots.GainSize)..]);
        Put(twistGain, gain[((knot * Knots.GainSize) + 3)..]);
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
