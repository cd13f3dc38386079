using GtgActors.Planning.Plans;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Optimization;

/// <summary>
/// A leg that has been slowed where the robot cannot keep its timing. The path is unchanged, every paint edge stays on
/// a knot, and no pulse or gap gets shorter.
/// </summary>
/// <param name="IsSlowed">For each knot, whether the step from it was slowed.</param>
/// <param name="ExtraKnots">How many knots the slowing has added.</param>
public sealed record PacedLeg(DesiredLeg Leg, ImmutableArray<bool> IsSlowed, int ExtraKnots)
{
    // m/s², for entering and leaving a slowed part.
    private const double EasingAcceleration = 3;

    // A slowed part's duration is rounded up to whole knots, spread over it and this many steps on each side.
    private const int RoundingSteps = 15;

    // m: a point this close to an end of the leg counts as resting there.
    private const double RestDistance = 1e-4;

    /// <summary>The leg with at least <paramref name="rest"/> knots of rest at each end, to start and stop.</summary>
    public static PacedLeg FromRest(DesiredLeg leg, int rest)
    {
        var (points, paint) = (leg.Points, leg.Paint);
        var before = MissingRest(k => points[k]);
        var after = MissingRest(k => points[^(k + 1)]);
        if (before + after > 0)
        {
            leg = leg with
            {
                Points = [.. Enumerable.Repeat(points[0], before), .. points, .. Enumerable.Repeat(points[^1], after)],
                Paint = [.. new bool[before], .. paint, .. new bool[after]],
            };
        }

        return new PacedLeg(leg, [.. new bool[leg.Points.Length]], 0);

        int MissingRest(Func<int, Point> fromEnd) => Enumerable.Range(1, Math.Min(rest, points.Length - 1))
            .Where(k => fromEnd(k).DistanceTo(fromEnd(0)) > RestDistance).Select(k => rest - k + 1).FirstOrDefault();
    }

    /// <param name="pace">For the step from each knot, the share of its speed that it keeps. It is overwritten.</param>
    public PacedLeg Slowed(double[] pace)
    {
        Ease(pace);
        PlanFile.CheckLength(pace.Sum(share => 1 / share));
        var (points, paint) = (Leg.Points, Leg.Paint);
        var steps = points.Length - 1;
        var isNear = NearSlowed(pace);
        List<Point> places = new(steps);
        List<bool> painted = new(steps);
        List<bool> slowed = new(steps);
        for (int from = 0, to; from < steps; from = to)
        {
            // A run of steps to resample ends at a paint edge, so that the edge stays on a knot.
            to = from + 1;
            while (isNear[from] && to < steps && isNear[to] && paint[to] == paint[from])
                to++;
            if (!isNear[from])
            {
                Add(from, 0);
                continue;
            }

            foreach (var (step, share) in Resample(pace[from..to]))
                Add(from + step, share);
        }

        Add(steps, 0);
        var extra = ExtraKnots + places.Count - points.Length;
        return new PacedLeg(Leg with { Points = [.. places], Paint = [.. painted] }, [.. slowed], extra);

        void Add(int step, double share)
        {
            places.Add(Point.Lerp(points[step], points[Math.Min(step + 1, steps)], share));
            painted.Add(paint[step]);
            slowed.Add(IsSlowed[step] || pace[step] < 1);
        }
    }

    private static bool[] NearSlowed(double[] pace)
    {
        var isNear = new bool[pace.Length];
        for (var k = 0; k < pace.Length; k++)
        {
            if (pace[k] < 1)
                isNear.AsSpan(Math.Max(0, k - RoundingSteps)..Math.Min(pace.Length, k + RoundingSteps + 1)).Fill(true);
        }

        return isNear;
    }

    // Each new knot as an old step and a share of that step. The time that rounds the run's duration up to whole knots
    // is added mostly in the run's middle.
    private static IEnumerable<(int Step, double Share)> Resample(double[] pace)
    {
        var exact = pace.Sum(share => 1 / share);
        var count = (int)Math.Ceiling(exact - 1e-9);
        var knot = 0;
        var time = 0.0;
        for (var step = 0; step < pace.Length; step++)
        {
            var duration = (1 / pace[step]) + ((count - exact) * (SmoothStep(step + 1) - SmoothStep(step)));
            for (; knot < count && knot < time + duration; knot++)
                yield return (step, (knot - time) / duration);
            time += duration;
        }

        double SmoothStep(int step)
        {
            var u = step / (double)pace.Length;
            return u * u * (3 - (2 * u));
        }
    }

    // Limits how fast the pace ρ changes: at the path's speed v, a change is an acceleration of v d(ρ²) / 2 dt.
    private void Ease(double[] pace)
    {
        for (var k = 1; k < pace.Length; k++)
            Limit(k, k - 1);
        for (var k = pace.Length - 2; k >= 0; k--)
            Limit(k, k + 1);

        void Limit(int knot, int neighbour)
        {
            if (pace[neighbour] >= pace[knot])
                return;
            var speed = Leg.Points[knot].DistanceTo(Leg.Points[Math.Min(knot + 1, pace.Length - 1)]) / Knots.Step;
            var reachable = (pace[neighbour] * pace[neighbour]) + (2 * EasingAcceleration * Knots.Step / speed);
            pace[knot] = Math.Min(pace[knot], Math.Sqrt(reachable));
        }
    }
}
