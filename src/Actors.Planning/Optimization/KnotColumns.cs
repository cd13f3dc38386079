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
    private readonly Span<float> states = UnsafeCollectionOperations.AsSpan(knots.State);
    private readonly Span<float> torques = UnsafeCollectionOperations.AsSpan(knots.Torque);
    private readonly Span<float> gains = UnsafeCollectionOperations.AsSpan(knots.Gain);
    private readonly Span<float> tensions = UnsafeCollectionOperations.AsSpan(knots.Tension);

    /// <summary>Knots with the leg's paint flags and desired path. The other columns are sized but not set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Knots For(DesiredLeg leg)
    {
        var knots = new Knots();
        var count = leg.Points.Length;
        foreach (var (column, width) in knots.NumberColumns)
            Resize(column, count * width);
        leg.Paint.CopyTo(Resize(knots.Paint, count));
        var desired = UnsafeCollectionOperations.AsSpan(knots.Desired);
        for (var k = 0; k < count; k++)
            (desired[k * 2], desired[(k * 2) + 1]) = ((float)leg.Points[k].X, (float)leg.Points[k].Y);
        return knots;
    }

    /// <summary>The solution as knots, with the solver's own gains, as the paper recipe runs it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Knots Of(Solution solution, DesiredLeg leg)
    {
        var knots = For(leg);
        var columns = new KnotColumns(knots);
        for (var k = 0; k < leg.Points.Length; k++)
        {
            ref readonly var policy = ref solution.Policies[k];
            columns.Set(k, solution.States[k], policy.Tension, policy.PoseGain, policy.TwistGain);
        }

        return knots;
    }

    /// <summary>Blends linearly from one run of knots to another. The result may overwrite either run.</summary>
    public static void CrossFade(
        (Knots Knots, int First) from, (Knots Knots, int First) to, (Knots Knots, int First) into, int count)
    {
        var (starts, ends, results) = (from.Knots.NumberColumns, to.Knots.NumberColumns, into.Knots.NumberColumns);

        // The last column is the desired path, which is the same in both runs.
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
        int knot, in DynamicState state, Vector256<double> tension, in CableMatrix poseGain, in CableMatrix twistGain)
    {
        Put(state.Pose, states[(knot * Knots.StateSize)..]);
        Put(state.Twist, states[((knot * Knots.StateSize) + 3)..]);
        Put(state.Torque, torques[(knot * Knots.Winches)..]);
        Put(tension, tensions[(knot * Knots.Winches)..]);
        Put(poseGain, gains[(knot * Knots.GainSize)..]);
        Put(twistGain, gains[((knot * Knots.GainSize) + 3)..]);
    }

    private static Span<T> Resize<T>(RepeatedField<T> column, int length)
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
