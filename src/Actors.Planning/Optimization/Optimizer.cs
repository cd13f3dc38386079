using System.Runtime.ExceptionServices;
using GtgActors.Planning.Model;
using GtgActors.Planning.Plans;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Optimization;

/// <summary>One leg's part of a plan.</summary>
public sealed record SolvedLeg(Leg Leg, double Cost, string? Warning = null, Slowdown? Slowdown = null);

/// <summary>The last stage of planning: from the desired trajectory to x_ff, u_ff and K.</summary>
public static class Optimizer
{
    // Tight enough that every torque and gain can be compared with another solver's.
    private const double PaperTolerance = 1e-8;

    /// <summary>Solves the legs in parallel. They are independent, so the number of cores does not matter.</summary>
    /// <param name="progress">Receives the share that is done, which rises to 1, from one thread at a time.</param>
    /// <exception cref="InputException">The path leaves the workspace, or the robot cannot follow it.</exception>
    public static Plan Solve(
        DesiredTrajectory desired,
        RobotSettings settings,
        Recipe recipe,
        Action<double>? progress = null,
        CancellationToken cancellation = default)
    {
        var firstKnots = FirstKnotOfEachLeg(desired);
        desired.CheckWithin(Workspace.Of(settings.Robot));

        var legs = desired.Legs;
        var total = new ProgressTotal([.. legs.Select(leg => leg.Points.Length)], progress);
        var solved = new SolvedLeg[legs.Length];
        var failures = new ExceptionDispatchInfo?[legs.Length];
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Math.Min(legs.Length, Environment.ProcessorCount),
        };
        Parallel.For(0, legs.Length, options, (i, loop) =>
        {
            try
            {
                solved[i] = SolveLeg(legs[i], firstKnots[i], settings, recipe, s => total.Report(i, s), cancellation);
                total.Report(i, 1);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                // Earlier legs still finish, so the failure that is reported is always the earliest.
                failures[i] = ExceptionDispatchInfo.Capture(error);
                loop.Break();
            }
        });
        Array.Find(failures, failure => failure is not null)?.Throw();
        PlanFile.CheckLength(solved.Sum(leg => (double)leg.Leg.Knots.Count));

        var warnings = solved.Select(leg => leg.Warning).Append(Slowdown.Warning(solved, desired.UnreportedSlowdown));
        return new Plan
        {
            FormatVersion = PlanFile.FormatVersion,
            Recipe = recipe,
            RobotFingerprint = Fingerprint.Of(settings.Robot),
            Legs = { solved.Select(leg => leg.Leg) },
            Cost = solved.Sum(leg => leg.Cost),
            Warnings = { desired.Warnings, warnings.OfType<string>() },
        };
    }

    /// <param name="firstKnot">The number in the whole plan of the leg's first knot, for the times in messages.</param>
    public static SolvedLeg SolveLeg(
        DesiredLeg leg,
        int firstKnot,
        RobotSettings settings,
        Recipe recipe,
        Action<double>? progress = null,
        CancellationToken cancellation = default)
    {
        if (recipe == Recipe.Tuned)
            return new TunedSolver(settings).Solve(leg, firstKnot, progress, cancellation);
        if (recipe != Recipe.Paper)
            throw new ArgumentOutOfRangeException(nameof(recipe), recipe, "There is no such recipe.");
        var robot = settings.Robot;
        var optimization = settings.Planning.Optimization;
        var dynamics = new Dynamics(robot, optimization.FrictionShare * robot.Winch.Friction);
        var objective = new Objective(optimization.RotationWeight, optimization.PositionWeight, robot.MiddleTorque);
        var solution =
            new Ilqr(dynamics, objective, leg.Points, Integrator.Euler, PaperTolerance).Solve(progress, cancellation);
        var check = new SolutionCheck(solution, leg.Points, firstKnot, robot);
        check.ThrowIfUnfit();
        return new SolvedLeg(
            new Leg { Can = leg.Can?.Clone(), Knots = KnotColumns.Of(solution, leg) },
            solution.Cost,
            check.SaturationWarning());
    }

    private static List<int> FirstKnotOfEachLeg(DesiredTrajectory desired)
    {
        var legs = desired.Legs;
        if (legs.IsEmpty || legs.Any(leg => leg.Points.IsEmpty || leg.Points.Length != leg.Paint.Length))
            throw new ArgumentException("A trajectory needs legs of points, each with a paint flag.", nameof(desired));
        List<int> firstKnots = [];
        var total = 0;
        foreach (var leg in legs)
        {
            firstKnots.Add(total);
            total += leg.Points.Length;
            PlanFile.CheckLength(total);
        }

        return firstKnots;
    }

    // Adds up the legs' progress, weighted by their knots.
    private sealed class ProgressTotal(int[] knots, Action<double>? progress)
    {
        private readonly Lock gate = new();
        private readonly int[] done = new int[knots.Length];
        private readonly double total = knots.Sum();
        private int sum;

        public void Report(int leg, double share)
        {
            lock (gate)
            {
                var now = Math.Max(done[leg], (int)(share * knots[leg]));
                sum += now - done[leg];
                done[leg] = now;
                progress?.Invoke(sum / total);
            }
        }
    }
}
