using GtgActors.Planning.Paths;

namespace GtgActors.Planning.Timing;

/// <summary>
/// Slows a trajectory's clock. The path stays the same, every speed is multiplied by the share, and every acceleration
/// by its square.
/// </summary>
public sealed record SpeedLimit
{
    private const double SmallestShare = 0.01;

    // Below this share a line gets more than twice its usual paint.
    private const double DrippingShare = 0.5;

    private SpeedLimit(double share) => Share = share;

    public static SpeedLimit None { get; } = new(1);

    public double Share { get; }

    /// <summary>The value for a plan's speed_limit field, where zero means no limit.</summary>
    public double Stored => Share < 1 ? Share : 0;

    /// <summary>What to tell the user of a plan that paints under this limit.</summary>
    public ImmutableArray<string> Warnings => Share < DrippingShare
        ? [$"At {Share * 100:0.#}% of the usual speeds each line gets {1 / Share:0.#} times the paint, and may drip."]
        : [];

    /// <exception cref="InputException">The request's share is out of range.</exception>
    public static SpeedLimit Of(PlanRequest request) => request switch
    {
        { HasSpeedLimit: false } => None,
        { SpeedLimit: >= SmallestShare and <= 1 } => new(request.SpeedLimit),
        _ => throw new InputException($"--speed-limit: {request.SpeedLimit} is out of range. Give a share of the usual "
            + $"speeds from {SmallestShare} to 1, such as 0.5 or 50%."),
    };

    public static SpeedLimit FromStored(double share) => share is >= SmallestShare and < 1 ? new(share) : None;

    /// <summary>What is left to apply of this limit to a motion that keeps another already.</summary>
    public SpeedLimit Beyond(SpeedLimit kept) => new(Math.Min(1, Share / kept.Share));

    /// <summary>Notes the limit in a plan that was made under it.</summary>
    public Plan Mark(Plan plan)
    {
        plan.SpeedLimit = Stored;
        plan.Warnings.Add(plan.Legs.Any(leg => leg.Knots.Paint.Contains(true)) ? Warnings : []);
        return plan;
    }

    /// <exception cref="InputException">The slowed job would be too long.</exception>
    public DesiredTrajectory Slow(DesiredTrajectory desired, MotionLimits limits)
    {
        if (Share == 1)
            return desired;
        limits.CheckDuration(desired.Legs.Sum(leg => leg.Points.Length - 1) * Knots.Step / Share);
        return desired with { Legs = [.. desired.Legs.Select(Slow)] };
    }

    public DesiredLeg Slow(DesiredLeg leg)
    {
        var usualSteps = leg.Points.Length - 1;
        if (Share == 1 || usualSteps == 0)
            return leg;
        var steps = (int)Math.Ceiling(Math.Round(usualSteps / Share, 6));
        var rate = (double)usualSteps / steps;

        // A knot's paint flag lasts until the next knot. Sampling mid-step puts each edge at its nearest knot.
        return new DesiredLeg(
            leg.Can,
            [.. Enumerable.Range(0, steps).Select(k => PlaceAt(leg.Points, k * rate)), leg.Points[^1]],
            [.. Enumerable.Range(0, steps).Select(k => leg.Paint[(int)((k + 0.5) * rate)]), leg.Paint[^1]]);
    }

    // A quadratic B-spline. Its velocity is continuous and never above that of the points, and it never overshoots.
    private static Point PlaceAt(ImmutableArray<Point> points, double phase)
    {
        var nearest = (int)Math.Round(phase);
        var offset = phase - nearest;
        var place = points[nearest];
        var before = nearest > 0 ? place - points[nearest - 1] : points[1] - place;
        var after = nearest < points.Length - 1 ? points[nearest + 1] - place : before;
        return place + (before * offset) + ((after - before) * (Math.Pow(offset + 0.5, 2) / 2));
    }
}
