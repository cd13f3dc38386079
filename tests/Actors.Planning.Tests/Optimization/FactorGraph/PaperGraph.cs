using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Planning.Optimization;

namespace GtgActors.Planning.Tests.Optimization.FactorGraph;

/// <summary>x_ff, u_ff and K at one knot, laid out as in <see cref="Knots"/>.</summary>
internal sealed record GraphKnot(double[] State, double[] Torque, double[] Gain);

/// <summary>
/// The paper's own method for the paper recipe's problem: the factor graph of its appendix. It is the baseline of the
/// benchmarks, and a check on <see cref="Ilqr"/>, with which it shares no dynamics.
/// </summary>
/// <remarks>Twists and wrenches are about the nozzle in the wall's axes, so the paper's adjoint term is zero.</remarks>
internal sealed class PaperGraph(RobotSettings settings)
{
    private const int PoseSize = 3;
    private const double FrictionSteepness = 50; // s/m

    private readonly RobotSpec robot = settings.Robot;
    private readonly OptimizationSettings weights = settings.Planning.Optimization;

    public (double Cost, GraphKnot[] Knots) Solve(ImmutableArray<Point> desired)
    {
        var steps = desired.Select(place => new KnotVariables(place, robot)).ToList();
        List<Factor> factors =
        [
            .. InitialState(steps[0], desired[0]),
            .. steps.Zip(desired, Objectives).SelectMany(each => each),
            .. steps.SelectMany(Kinematics),
            .. steps.SelectMany(Forces),
            .. steps.Zip(steps.Skip(1), Collocation).SelectMany(each => each),
        ];
        var optimiser = new LevenbergMarquardt(
            factors, [.. Enumerable.Reverse(steps).SelectMany(step => step.EliminationOrder)]);
        var net = optimiser.Minimise();
        return (optimiser.Cost, [.. steps.Select(s => new GraphKnot(
            [.. s.Pose.Value, .. s.Twist.Value],
            s.Torque.Value,
            net.Gain(s.Torque, s.Pose).Append(net.Gain(s.Torque, s.Twist)).ToRowMajorArray()))]);
    }

    private static Factor[] InitialState(KnotVariables s, Point start) =>
    [
        new(IsConstraint: true, [s.Pose], () => [s.Pose[0], s.Pose[1] - start.X, s.Pose[2] - start.Y]),
        Constraint([s.Twist], PoseSize, i => s.Twist[i]),
    ];

    private Factor[] Objectives(KnotVariables s, Point desired)
    {
        var (rotation, position) = (Math.Sqrt(weights.RotationWeight), Math.Sqrt(weights.PositionWeight));
        return
        [
            new(IsConstraint: false, [s.Pose], () =>
                [rotation * s.Pose[0], position * (s.Pose[1] - desired.X), position * (s.Pose[2] - desired.Y)]),
            new(IsConstraint: false, [s.Torque], () => Each(Knots.Winches, i => s.Torque[i] - robot.MiddleTorque)),
        ];
    }

    // As in the paper, a cable's acceleration leaves out the second-order terms.
    private Factor[] Kinematics(KnotVariables s) =>
    [
        Constraint([s.Length, s.Pose], Knots.Winches, i => s.Length[i] - Cable(s, i).Length),
        Constraint([s.Speed, s.Twist, s.Pose], Knots.Winches, i => s.Speed[i] - Cable(s, i).Along(s.Twist)),
        Constraint(
            [s.Acceleration, s.TwistRate, s.Pose],
            Knots.Winches,
            i => s.Acceleration[i] - Cable(s, i).Along(s.TwistRate)),
    ];

    private Factor[] Forces(KnotVariables s)
    {
        var radius = robot.Winch.DrumRadius;
        var friction = weights.FrictionShare * robot.Winch.Friction;
        double[] inertia = [robot.Carriage.Inertia, robot.Carriage.Mass, robot.Carriage.Mass];
        double[] weight = [0, 0, -robot.Carriage.Mass * Dynamics.Gravity];
        return
        [
            // Cable tension. A cable pulls towards its pulley, against r̂.
            Constraint([s.Wrenches, s.Tension, s.Pose], s.Wrenches.Size, i =>
                s.Wrenches[i] + (s.Tension[i / PoseSize] * Cable(s, i / PoseSize).Screw[i % PoseSize])),

            // Winch: τ = t r − I l̈ / r − μ tanh(50 l̇).
            Constraint([s.Torque, s.Tension, s.Acceleration, s.Speed], Knots.Winches, i =>
                s.Torque[i] - (s.Tension[i] * radius) + (robot.Winch.RotorInertia * s.Acceleration[i] / radius)
                + (friction * Math.Tanh(FrictionSteepness * s.Speed[i]))),

            // Wrench: Σ F + m g = G V̇.
            Constraint([s.Wrenches, s.TwistRate], PoseSize, i =>
                Each(Knots.Winches, cable => s.Wrenches[(cable * PoseSize) + i]).Sum()
                    + weight[i] - (inertia[i] * s.TwistRate[i])),
        ];
    }

    private static Factor[] Collocation(KnotVariables s, KnotVariables next) =>
    [
        Constraint([next.Pose, s.Pose, s.Twist], PoseSize, i => next.Pose[i] - s.Pose[i] - (Knots.Step * s.Twist[i])),
        Constraint(
            [next.Twist, s.Twist, s.TwistRate],
            PoseSize,
            i => next.Twist[i] - s.Twist[i] - (Knots.Step * s.TwistRate[i])),
    ];

    // r = T b − a, from the pulley to the mount.
    private CableLine Cable(KnotVariables s, int cable)
    {
        var arm = new Point(robot.Mounts[cable].X, robot.Mounts[cable].Y).Rotated(s.Pose[0]);
        var span = new Point(s.Pose[1], s.Pose[2]) + arm - robot.CalibratedPulley(cable);
        return new CableLine(span.Length, [arm.Cross(span) / span.Length, span.Unit.X, span.Unit.Y]);
    }

    private static Factor Constraint(Variable[] variables, int rows, Func<int, double> residual) =>
        new(IsConstraint: true, variables, () => Each(rows, residual));

    private static double[] Each(int count, Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

    /// <param name="Screw">[b × r̂, r̂].</param>
    private readonly record struct CableLine(double Length, double[] Screw)
    {
        public double Along(Variable twist) => (Screw[0] * twist[0]) + (Screw[1] * twist[1]) + (Screw[2] * twist[2]);
    }

    /// <summary>One knot's variables, with the four cables stacked. They start at rest on the desired place.</summary>
    private sealed class KnotVariables(Point place, RobotSpec robot)
    {
        public Variable Length { get; } = new(new double[Knots.Winches]);

        public Variable Speed { get; } = new(new double[Knots.Winches]);

        public Variable Acceleration { get; } = new(new double[Knots.Winches]);

        public Variable TwistRate { get; } = new(new double[PoseSize]);

        public Variable Wrenches { get; } = new(new double[Knots.Winches * PoseSize]);

        public Variable Tension { get; } = new(Each(Knots.Winches, _ => robot.MiddleTorque / robot.Winch.DrumRadius));

        public Variable Torque { get; } = new(Each(Knots.Winches, _ => robot.MiddleTorque));

        public Variable Twist { get; } = new(new double[PoseSize]);

        public Variable Pose { get; } = new(0, place.X, place.Y);

        /// <summary>The paper's order. It leaves τ conditional on twist and pose alone: the feedback law.</summary>
        public Variable[] EliminationOrder =>
            [Length, Speed, Acceleration, TwistRate, Wrenches, Tension, Torque, Twist, Pose];
    }
}
