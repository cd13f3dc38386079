using GtgActors.Planning.Formats;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Plans;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning;

/// <summary>A stored plan that is solved again from its desired path, under a lower speed limit.</summary>
public static class SlowedPlan
{
    /// <summary>The plan in whose time a request's --from is given: the stored one, if that has been slowed.</summary>
    /// <param name="planned">What the planner made of the request.</param>
    public static Plan SourceOf(PlanRequest request, Plan planned) =>
        request is { HasSpeedLimit: true, File: { } named } && InputFile.Of(named) is var file
        && InputKinds.Of(file) == InputKind.Plan
            ? PlanFile.Read(file)
            : planned;

    /// <summary>The knot of the slowed plan that is at the same place of the same stroke as the source's.</summary>
    public static uint KnotOf(uint sourceKnot, Plan source, Plan slowed)
    {
        // Slowing keeps every leg and stroke, so their ends pair up.
        var (from, to) = (Edges(source), Edges(slowed));
        var i = from.FindLastIndex(edge => edge <= sourceKnot);
        return (uint)(to[i] + ((sourceKnot - from[i]) * (to[i + 1] - to[i]) / (from[i + 1] - from[i])));
    }

    /// <summary>The stored plan itself if it keeps the limit already.</summary>
    internal static Plan Of(
        Plan stored, SpeedLimit limit, MotionLimits limits, Action<double>? progress, CancellationToken cancellation)
    {
        var further = limit.Beyond(SpeedLimit.FromStored(stored.SpeedLimit));
        if (further == SpeedLimit.None)
            return stored;
        var desired = further.Slow(new([.. stored.Legs.Select(DesiredOf)], []), limits);
        var styled = Smoothing.InStyle(limits.Settings, stored.Legs[0].Style);
        var plan = limit.Mark(Optimizer.Solve(desired, styled, stored.Recipe, progress, cancellation));
        plan.CanNames.Add(stored.CanNames);
        return plan;
    }

    private static DesiredLeg DesiredOf(Leg leg) => new(
        leg.Can, [.. Enumerable.Range(0, leg.Knots.Count).Select(k => (Point)leg.Knots.DesiredAt(k))],
        [.. leg.Knots.Paint]);

    // The knots at which a leg, a stroke or a gap begins, and then the count of knots.
    private static List<long> Edges(Plan plan)
    {
        List<long> edges = [];
        var start = 0L;
        foreach (var paint in plan.Legs.Select(leg => leg.Knots.Paint))
        {
            edges.AddRange(
                Enumerable.Range(0, paint.Count).Where(k => k == 0 || paint[k] != paint[k - 1]).Select(k => start + k));
            start += paint.Count;
        }

        return [.. edges, start];
    }
}
