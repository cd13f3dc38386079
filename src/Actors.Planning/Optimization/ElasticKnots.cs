using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GtgActors.Planning.Model;

namespace GtgActors.Planning.Optimization;

/// <summary>Turns a leapfrog solution for rigid cables into knots for elastic cables, and adds the gains.</summary>
internal sealed class ElasticKnots(RobotSettings settings, TorqueRange range, Solution solution)
{
    private const double Dt = Knots.Step;

    // The feedback stays below the carriage's bounce frequency on its cables: stiffer drums would not damp the bounce.
    private const double ShareOfBounce = 0.7;

    private readonly CableGeometry geometry = new(settings.Robot);
    private readonly Elasticity elasticity = new(settings.Robot);

    /// <summary>Writes the solution's knots from <paramref name="from"/> on, and reads two more on each side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int from, int count, Knots knots, int at)
    {
        var optimization = settings.Planning.Optimization;
        var radius = settings.Robot.Winch.DrumRadius;
        var winchMass = settings.Robot.Winch.RotorInertia / (radius * radius);
        var load = radius * (winchMass + (settings.Robot.Carriage.Mass / 2));
        var bandwidth = Math.Min(optimization.FeedbackBandwidth, ShareOfBounce * elasticity.BounceFrequency);
        var stiffness = Vector256.Create(-load * bandwidth * bandwidth);
        var damping = Vector256.Create(-load * 2 * optimization.FeedbackDamping * bandwidth);

        var columns = new KnotColumns(knots);
        var states = solution.States;
        var before = Payout(from - 1, out _);
        var now = Payout(from, out var jacobian);
        for (var k = from; k < from + count; k++)
        {
            // The torque carries the tension, and accelerates the rotor so that it pays out the right length.
            var after = Payout(k + 1, out var nextJacobian);
            var tension = solution.Policies[k].Tension;
            var torque = radius * (tension - (winchMass / (Dt * Dt) * (after - (2 * now) + before)));
            var twist = 0.5 * (states[k].Twist + states[k + 1].Twist);
            var state = new DynamicState(states[k].Pose, twist, range.Clamp(torque));

            // K = −k J makes each winch a spring and a damper on its own drum. That takes energy out of every mode,
            // whatever the cables' true stiffness, and is bounded even where they can barely turn the carriage.
            columns.Set(at + k - from, state, tension, stiffness * jacobian, damping * jacobian);
            (before, now) = (now, after);
            jacobian = nextJacobian;
        }
    }

    // The unstretched length off each drum. Tensions have kinks where a limit binds, so they are averaged over three
    // knots. Otherwise the torque, which takes this length's second difference, would spike.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Payout(int knot, out CableMatrix jacobian)
    {
        var cables = geometry.At(solution.States[knot].Pose);
        var policies = solution.Policies;
        var tension = 0.25 * (policies[knot - 1].Tension + (2 * policies[knot].Tension) + policies[knot + 1].Tension);
        jacobian = cables.Jacobian;
        return elasticity.Unstretched(Vector256<double>.One / cables.InverseLength, tension);
    }
}
