using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GtgActors.Planning.Model;

namespace GtgActors.Planning.Optimization;

/// <summary>Refuses a solution of the paper recipe that is not fit to run, and warns of saturated torque.</summary>
/// <param name="firstKnot">The number in the whole plan of the solution's first knot.</param>
internal sealed class SolutionCheck(Solution solution, ImmutableArray<Point> desired, int firstKnot, RobotSpec robot)
{
    private const double MaxDeviation = 0.1; // m
    private const double MaxTilt = Math.PI / 3;

    // In knots. The feedback makes up for a shorter time at the torque clamp, such as at a sharp corner.
    private const int LongestSaturation = 10;

    private const string Remedy =
        "Slow or smooth the motion there, or bring planning.optimization nearer to its defaults.";

    /// <exception cref="InputException">The solution is not finite, or is far from the desired path.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ThrowIfUnfit()
    {
        // Gains are found backwards in time, so the last knot with a bad gain is where the failure began.
        for (var k = desired.Length - 1; k >= 0; k--)
        {
            ref readonly var policy = ref solution.Policies[k];
            var ones = new Vec3(1, 1, 1);
            if (!double.IsFinite(Vector256.Sum((policy.PoseGain * ones) + (policy.TwistGain * ones) + policy.Tension)))
                throw Unfit(k, "the optimiser finds no feedback that steadies the carriage");
        }

        var allowed = Workspace.Of(robot).Frame.Grown(-robot.Safety.FrameMargin);
        for (var k = 0; k < desired.Length; k++)
        {
            ref readonly var state = ref solution.States[k];
            var place = new Point(state.Pose.X, state.Pose.Y);
            var size = Vector256.Sum(Vector256.Abs(state.Twist.Lanes) + Vector256.Abs(state.Torque));
            if (!float.IsFinite((float)size))
                throw Unfit(k, "the optimiser diverges");
            if (!(Math.Abs(state.Pose.Theta) <= MaxTilt))
                throw Unfit(k, "the planned carriage tips over");
            if (!(place.DistanceTo(desired[k]) <= MaxDeviation))
                throw Unfit(k, $"the plan strays more than {MaxDeviation * 1000:0} mm from the path");
            if (!allowed.Contains(place))
                throw Unfit(k, "the plan swings too near the frame");
        }
    }

    /// <summary>A warning about the first long run of torques that the firmware will clamp; null for none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string? SaturationWarning()
    {
        var (least, most) = (Vector256.Create(robot.Winch.ClampMin), Vector256.Create(robot.Winch.ClampMax));
        for (int k = 0, saturated = 0; k < desired.Length; k++)
        {
            var torque = solution.States[k].Torque;
            var isClamped = Vector256.LessThanAny(torque, least) || Vector256.GreaterThanAny(torque, most);
            saturated = isClamped ? saturated + 1 : 0;
            if (saturated > LongestSaturation)
            {
                return $"{Where(k - LongestSaturation)} the plan needs torque beyond the winches' clamp, so the "
                    + "carriage will fall behind it. Slow the motion there, or move it towards the middle.";
            }
        }

        return null;
    }

    private InputException Unfit(int knot, string problem) => new($"{Where(knot)} {problem}. {Remedy}");

    private string Where(int knot) => $"At {(firstKnot + knot) * Knots.Step:0.00} s, near {desired[knot]} m,";
}
