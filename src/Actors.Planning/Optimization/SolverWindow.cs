using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Optimization;

/// <summary>
/// A knot at which the solver had to leave the smooth path, by <paramref name="Stray"/> metres, or a limit.
/// </summary>
internal sealed record PathDeviation(int Knot, double Stray, bool BreaksLimit);

/// <summary>
/// Some seconds of a leg, from knot <paramref name="first"/> until <paramref name="end"/>, solved on their own. The
/// solver forgets its start and its end within a fraction of a second, so it solves more on each side and drops that.
/// At a leg's ends the extra knots are rest, which is its terminal cost.
/// </summary>
internal sealed class SolverWindow(RobotSettings settings, WinchEnvelope envelope, int first, int end)
{
    public const int Overlap = 50;

    /// <summary>In knots. The solver's arrays then fit a core's cache, and stay off the large-object heap.</summary>
    public const int Longest = 540;

    // Knots past the end, over which this piece hands over to the next.
    private const int Fade = 16;

    // The path is smooth already, so the position gives way only to a limit. Rotation is cheap, and saves torque.
    private const double PositionWeight = 1e5;
    private const double RotationWeight = 30;
    private const double Tolerance = 1e-4;
    private const int MostIterations = 12;

    // A stiffer penalty stalls the solver, so what this one lets through is corrected by moving the aim.
    private const double Penalty = 300;
    private const int MostRevisions = 5;

    // m. Smaller strays are not listed.
    private const double Slight = 0.001;
    private const double SteepestTilt = Math.PI / 6;

    private readonly Knots tail = KnotColumns.For(new DesiredLeg(null, [.. new Point[Fade]], [.. new bool[Fade]]));

    public double Cost { get; private set; }

    public List<PathDeviation> Strains { get; } = [];

    /// <param name="path">The whole leg's smooth path, with <see cref="Overlap"/> more knots at each end.</param>
    /// <param name="knots">The whole leg's. Only this piece's are written.</param>
    public void Solve(Point[] path, Knots knots)
    {
        var robot = settings.Robot;
        var target = ImmutableCollectionsMarshal.AsImmutableArray(path[first..(end + (2 * Overlap))]);
        var ranges = new TorqueRange[target.Length];
        for (var k = 0; k < ranges.Length; k++)
            ranges[k] = envelope.AimAt(path, first + k);

        var objective = new Objective(RotationWeight, PositionWeight, robot.MiddleTorque, ranges) { Penalty = Penalty };
        var solver = new Ilqr(new Dynamics(robot, friction: 0), objective, target, Integrator.Leapfrog, Tolerance)
        {
            MostIterations = MostIterations,
            StartVelocity = (target[1] - target[0]) / Knots.Step,
        };
        var solution = solver.Solve(null, default);
        for (var revision = 0; ; revision++)
        {
            Inspect(solution, target, objective);
            if (revision == MostRevisions || !Strains.Exists(strain => strain.BreaksLimit))
                break;
            for (var k = 0; k < ranges.Length; k++)
                ranges[k] = envelope.Revised(ranges[k], solution.Instants[k].Torque, solution.Policies[k].Tension);
            solution = solver.Refine();
        }

        var elastic = new ElasticKnots(settings, envelope.Hard, solution);
        elastic.Write(Overlap, end - first, knots, first);
        elastic.Write(Overlap + end - first, Fade, tail, 0);
    }

    /// <summary>Removes what little the next piece differs by. Both must have been solved.</summary>
    public void FadeIntoNext(Knots knots) => KnotColumns.CrossFade((tail, 0), (knots, end), (knots, end), Fade);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Inspect(Solution solution, ImmutableArray<Point> target, Objective objective)
    {
        var allowed = Workspace.Of(settings.Robot).Frame.Grown(-settings.Robot.Safety.FrameMargin);
        var (slackest, margin) = (Vector256.Create(envelope.LeastTension), Vector256.Create(envelope.Margin));
        Strains.Clear();
        Cost = 0;
        for (var k = Overlap; k < Overlap + end - first; k++)
        {
            ref readonly var instant = ref solution.Instants[k];
            var place = new Point(instant.Pose.X, instant.Pose.Y);
            var holds = Vector256.LessThanAll(Vector256.Abs(envelope.Hard.Beyond(instant.Torque)), margin)
                && Vector256.GreaterThanOrEqualAll(solution.Policies[k].Tension, slackest)
                && Math.Abs(instant.Pose.Theta) <= SteepestTilt
                && allowed.Contains(place);
            var stray = place.DistanceTo(target[k]);
            if (!holds || stray > Slight)
                Strains.Add(new PathDeviation(first + k - Overlap, stray, !holds));
            Cost += objective.Of(k, instant, target[k]);
        }
    }
}
