using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GtgActors.Planning.Model;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Optimization;

/// <summary>A knot at which the solution breaks a limit, or leaves the smooth path by some metres.</summary>
/// <param name="LacksHeadroom">The carriage accelerates with torque that the firmware needs for friction.</param>
internal sealed record PathDeviation(int Knot, double Distance, bool BreaksLimit, bool LacksHeadroom);

/// <summary>
/// A few seconds of a leg, from knot <paramref name="first"/> until <paramref name="end"/>, solved on their own. A
/// window's ends affect the solution for a fraction of a second, so an overlap on each side is solved and dropped.
/// At a leg's ends the overlap is rest, which serves as the terminal cost.
/// </summary>
internal sealed class SolverWindow(RobotSettings settings, WinchEnvelope envelope, int first, int end)
{
    public const int Overlap = 50;

    /// <summary>In knots. The solver's arrays then fit a core's cache, and stay off the large-object heap.</summary>
    public const int Longest = 540;

    // The knots past the end over which this window's solution is blended into the next window's.
    private const int FadeKnots = 16;

    // The path is smooth already, so the solver should leave it only to keep a limit. Tilt is cheap, and saves torque.
    private const double PositionWeight = 1e5;
    private const double RotationWeight = 30;
    private const double Tolerance = 1e-4;
    private const int MaxIterations = 12;

    // Without a price on its rate of turn, the solver rocks the carriage at resonance to save torque in corners.
    private const double RockingWeight = 0.1;

    // A stiffer penalty stalls the solver. Torques that pass this one are corrected by narrowing their target range.
    private const double Penalty = 300;
    private const int MaxRevisions = 5;

    // At the workspace's edge the weight alone needs the torque that is kept for friction. Brisk motion, in m/s², may
    // borrow only this share of the middle torque from it: a winch that then saturates falls centimetres behind.
    private const double BriskAcceleration = 2;
    private const double BorrowableShare = 0.12;

    private const double SmallestDeviation = 0.001; // m
    private const double MaxTilt = Math.PI / 6;

    private readonly Knots tail =
        KnotColumns.For(new DesiredLeg(null, [.. new Point[FadeKnots]], [.. new bool[FadeKnots]]));

    public double Cost { get; private set; }

    public List<PathDeviation> Deviations { get; } = [];

    /// <param name="path">The whole leg's smooth path, with <see cref="Overlap"/> more knots at each end.</param>
    /// <param name="knots">The whole leg's knots. Only those of this window are written.</param>
    public void Solve(Point[] path, Knots knots)
    {
        var robot = settings.Robot;
        var target = ImmutableCollectionsMarshal.AsImmutableArray(path[first..(end + (2 * Overlap))]);
        var ranges = new TorqueRange[target.Length];
        for (var k = 0; k < ranges.Length; k++)
            ranges[k] = envelope.TargetRangeAt(path, first + k);

        TorqueRange[] withHeadroom = [.. ranges];
        var objective = new Objective(RotationWeight, PositionWeight, robot.MiddleTorque, ranges)
        {
            Penalty = Penalty,
            RockingWeight = RockingWeight,
        };
        var solver = new Ilqr(new Dynamics(robot, friction: 0), objective, target, Integrator.Leapfrog, Tolerance)
        {
            MaxIterations = MaxIterations,
            StartVelocity = (target[1] - target[0]) / Knots.Step,
        };
        var solution = solver.Solve(null, default);
        for (var revision = 0; ; revision++)
        {
            Evaluate(solution, target, objective, withHeadroom);
            if (revision == MaxRevisions || !Deviations.Exists(deviation => deviation.BreaksLimit))
                break;
            for (var k = 0; k < ranges.Length; k++)
                ranges[k] = envelope.Revised(ranges[k], solution.States[k].Torque, solution.Policies[k].Tension);
            solution = solver.Refine();
        }

        var elastic = new ElasticKnots(settings, envelope.Hard, solution);
        elastic.Write(Overlap, end - first, knots, first);
        elastic.Write(Overlap + end - first, FadeKnots, tail, 0);
    }

    /// <summary>Blends away the small difference from the next window. Both must have been solved.</summary>
    public void FadeIntoNext(Knots knots) => KnotColumns.CrossFade((tail, 0), (knots, end), (knots, end), FadeKnots);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(
        Solution solution, ImmutableArray<Point> target, Objective objective, TorqueRange[] withHeadroom)
    {
        var allowed = Workspace.Of(settings.Robot).Frame.Grown(-settings.Robot.Safety.FrameMargin);
        var leastTension = Vector256.Create(envelope.LeastTension);
        var margin = Vector256.Create(envelope.Margin);
        var borrowable = Vector256.Create(BorrowableShare * settings.Robot.MiddleTorque);
        Deviations.Clear();
        Cost = 0;
        for (var k = Overlap; k < Overlap + end - first; k++)
        {
            ref readonly var state = ref solution.States[k];
            var place = new Point(state.Pose.X, state.Pose.Y);
            var keepsLimits = Vector256.LessThanAll(Vector256.Abs(envelope.Hard.Beyond(state.Torque)), margin)
                && Vector256.GreaterThanOrEqualAll(solution.Policies[k].Tension, leastTension)
                && Math.Abs(state.Pose.Theta) <= MaxTilt
                && allowed.Contains(place);
            var distance = place.DistanceTo(target[k]);
            var acceleration = (target[k + 1] + target[k - 1] - (2 * target[k])) / (Knots.Step * Knots.Step);
            var lacksHeadroom = Vector256.GreaterThanAny(withHeadroom[k].Beyond(state.Torque), borrowable)
                && acceleration.Length > BriskAcceleration;
            if (!keepsLimits || lacksHeadroom || distance > SmallestDeviation)
                Deviations.Add(new PathDeviation(first + k - Overlap, distance, !keepsLimits, lacksHeadroom));
            Cost += objective.Of(k, state, target[k]);
        }
    }
}
