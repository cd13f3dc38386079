using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GtgActors.Planning.Model;

namespace GtgActors.Planning.Optimization;

/// <summary>
/// Turns a leapfrog solution for rigid cables into knots for real ones, and gives them their feedback.
/// </summary>
internal sealed class ElasticKnots
{
    private const double Dt = Knots.Step;

    // Drums that are held much harder than the cables hold the carriage would no longer damp its bounce.
    private const double ShareOfBounce = 0.7;

    private readonly Solution solution;
    private readonly TorqueRange range;
    private readonly CableGeometry geometry;
    private readonly Elasticity elasticity;
    private readonly double radius;
    private readonly double winchMass;
    private readonly Vector256<double> stiffness;
    private readonly Vector256<double> damping;

    public ElasticKnots(RobotSettings settings, TorqueRange range, Solution solution)
    {
        var (robot, optimization) = (settings.Robot, settings.Planning.Optimization);
        (this.solution, this.range, geometry, elasticity) = (solution, range, new(robot), new(robot));
        radius = robot.Winch.DrumRadius;
        winchMass = robot.Winch.RotorInertia / (radius * radius);
        var load = radius * (winchMass + (robot.Carriage.Mass / 2));
        var bandwidth = Math.Min(optimization.FeedbackBandwidth, ShareOfBounce * elasticity.Bounce);
        stiffness = Vector256.Create(-load * bandwidth * bandwidth);
        damping = Vector256.Create(-load * 2 * optimization.FeedbackDamping * bandwidth);
    }

    /// <summary>Writes the solution's knots from <paramref name="from"/> on. It reads two more on each side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int from, int count, Knots knots, int at)
    {
        var columns = new KnotColumns(knots);
        var instants = solution.Instants;
        var (before, now) = (Payout(from - 1, out _), Payout(from, out var jacobian));
        for (var k = from; k < from + count; k++)
        {
            // The torque carries the tension, and turns the rotor as the cable's stretch and swing need it to.
            var after = Payout(k + 1, out var next);
            var tension = solution.Policies[k].Tension;
            var torque = radius * (tension - (winchMass / (Dt * Dt) * (after - (2 * now) + before)));
            var instant =
                new DynamicState(instants[k].Pose, 0.5 * (instants[k].Twist + instants[k + 1].Twist), range.Clamp(torque));

            // K = −k J makes each winch a spring and a damper on its own drum. That takes energy out of every mode,
            // whatever the cables' true stiffness, and is bounded even where they can barely turn the carriage.
            columns.Set(at + k - from, instant, tension, stiffness * jacobian, damping * jacobian);
            (before, now, jacobian) = (now, after, next);
        }
    }

    // Tensions have kinks where a limit binds. They are averaged, lest the torque follow with a spike.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Payout(int knot, out CableMatrix jacobian)
    {
        var cables = geometry.At(solution.Instants[knot].Pose);
        var policies = solution.Policies;
        var tension = 0.25 * (policies[knot - 1].Tension + (2 * policies[knot].Tension) + policies[knot + 1].Tension);
        jacobian = cables.Jacobian;
        return elasticity.Unstretched(Vector256<double>.One / cables.InverseLength, tension);
    }
}
