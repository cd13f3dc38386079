using Google.Protobuf.Collections;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Optimization;

/// <summary>The motion that resumes a leg after a stop: from rest, along the leg's path, into its own knots.</summary>
/// <param name="Knots">The knots to run before the leg's own.</param>
/// <param name="Marks">For each of those, the number of the leg's knot that it stands for. They never decrease.</param>
/// <param name="Join">The leg's knot that follows the run-up's last. It may be the leg's length.</param>
public sealed record RunUp(Knots Knots, ImmutableArray<int> Marks, int Join)
{
    // How many knots the run-up follows the leg's timing before the join. As many again are solved beyond the join and
    // dropped, since gains fade at a solution's end. The overlap doubles until the two agree.
    // With low weights in the objective, that takes longer.
    private const int ShortestOverlap = 60;
    private const int LongestOverlap = 960;

    // Over its last knots the run-up is blended into the leg, which removes the difference that is left.
    private const int FadeKnots = 20;

    // The difference allowed at the join, in each column's unit: 0.1 mm, 0.1 mm/s and 0.1 mN m.
    private const double Converged = 1e-4;

    // Tuned plans are solved less exactly, so they are allowed more. Their smoothed paths agree much sooner anyway.
    private const double TunedConverged = 3e-3;

    /// <summary>The run-up after which paint lands from the leg's <paramref name="knot"/> on, and not before.</summary>
    public static RunUp To(Leg leg, int knot, RobotSettings settings, Recipe recipe)
    {
        var own = leg.Knots;
        ArgumentOutOfRangeException.ThrowIfNegative(knot);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(knot, own.Count);
        var warp = new TimeWarp(own, knot, settings);
        for (var overlap = ShortestOverlap; ; overlap *= 2)
        {
            var join = Math.Min(own.Count, warp.InStepFrom + overlap);
            var phases = warp.PhasesUntil(Math.Min(own.Count, join + overlap));
            var marks = phases.Select(phase => Math.Max(knot, (int)phase)).ToImmutableArray();
            var desired = new DesiredLeg(
                leg.Can,
                [.. phases.Select(warp.PlaceAt)],
                [.. marks.Select((mark, i) => i >= warp.FirstPainting && own.Paint[mark])]);
            var firstKnot = Math.Max(0, knot - warp.FirstPainting);
            var count = marks.Count(mark => mark < join);
            var solved = recipe == Recipe.Tuned
                ? new TunedSolver(Smoothing.InStyle(settings, leg.Style)).SolveWithoutSlowing(desired, count, firstKnot)
                : Optimizer.SolveLeg(desired, firstKnot, settings, recipe).Leg.Knots;
            var runUp = new RunUp(solved.Slice(0, count), marks[..count], join);
            if (join == own.Count)
                return runUp;
            var tolerance = recipe == Recipe.Tuned ? TunedConverged : Converged;
            if (overlap >= LongestOverlap || runUp.DifferenceAtJoin(own) < tolerance)
                return runUp.FadedInto(own);
        }
    }

    private double DifferenceAtJoin(Knots leg) => Math.Max(
        DifferenceAtJoin(Knots.State, leg.State, Knots.StateSize),
        DifferenceAtJoin(Knots.Torque, leg.Torque, Knots.Winches));

    private double DifferenceAtJoin(RepeatedField<float> ours, RepeatedField<float> legs, int width) =>
        Enumerable.Range(1, width).Max(back => Math.Abs(ours[^back] - legs[(Join * width) - back]));

    private RunUp FadedInto(Knots leg)
    {
        var tail = (Knots, Knots.Count - FadeKnots);
        KnotColumns.CrossFade(tail, (leg, Join - FadeKnots), tail, FadeKnots);
        return this;
    }
}
