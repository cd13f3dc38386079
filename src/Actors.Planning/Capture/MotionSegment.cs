using System.Numerics;
using MathNet.Numerics.Interpolation;

namespace GtgActors.Planning.Capture;

/// <summary>A part of a tracked motion that has a pose in every frame.</summary>
public sealed class MotionSegment
{
    /// <summary>In seconds. In a longer gap, a hand could turn a corner without being seen.</summary>
    public const double MaxBridgedGap = 0.1;

    // Half the width of a central difference, in seconds. Over less, the cameras' noise swamps the acceleration.
    private const double HalfWindow = 1 / 60.0;
    private const int MinFrames = 5;

    public MotionSegment(ImmutableArray<double> times, ImmutableArray<Pose> poses)
    {
        Times = times;
        Poses = poses;
        Points = [.. poses.Select(pose => new Point(pose.Position.X, pose.Position.Y))];
        var reach = Math.Max(1, (int)Math.Round(HalfWindow * (times.Length - 1) / (times[^1] - times[0])));
        Point[] Derivative(IReadOnlyList<Point> values) => [.. Enumerable.Range(0, times.Length).Select(i =>
        {
            var (before, after) = (Math.Max(i - reach, 0), Math.Min(i + reach, times.Length - 1));
            return (values[after] - values[before]) / (times[after] - times[before]);
        })];

        var velocities = Derivative(Points);
        Speeds = [.. velocities.Select(velocity => velocity.Length)];
        Accelerations = [.. Derivative(velocities).Select(acceleration => acceleration.Length)];
    }

    public ImmutableArray<double> Times { get; }

    public ImmutableArray<Pose> Poses { get; }

    /// <summary>The positions projected along z, onto the surface.</summary>
    public ImmutableArray<Point> Points { get; }

    public ImmutableArray<double> Speeds { get; }

    public ImmutableArray<double> Accelerations { get; }

    /// <summary>Bridges the track's short gaps, and cuts it at the long ones.</summary>
    public static ImmutableArray<MotionSegment> Of(MotiveTake take, Track track)
    {
        var longestStep = MaxBridgedGap + (1 / take.Rate);
        var runs = track.Poses.Keys.Runs((run, frame) => take.Times[frame] - take.Times[run[^1]] <= longestStep);
        return [.. runs.Where(run => run.Count >= MinFrames).Select(run => Bridged(take, track, run))];
    }

    private static MotionSegment Bridged(MotiveTake take, Track track, List<int> seen)
    {
        double[] times = [.. seen.Select(frame => take.Times[frame])];
        var poses = seen.ConvertAll(frame => track.Poses[frame]);
        CubicSpline[] axes =
        [
            .. Enumerable.Range(0, 3).Select(axis =>
                CubicSpline.InterpolateNaturalSorted(times, [.. poses.Select(pose => (double)pose.Position[axis])])),
        ];
        Pose At(double time)
        {
            var found = Array.BinarySearch(times, time);
            if (found >= 0)
                return poses[found];
            var (before, after) = (~found - 1, ~found);
            var share = (float)((time - times[before]) / (times[after] - times[before]));
            return new Pose(
                new Vector3([.. axes.Select(axis => (float)axis.Interpolate(time))]),
                Quaternion.Slerp(poses[before].Rotation, poses[after].Rotation, share));
        }

        var all = take.Times[seen[0]..(seen[^1] + 1)];
        return new MotionSegment(all, [.. all.Select(At)]);
    }
}
