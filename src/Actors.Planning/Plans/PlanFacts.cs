namespace GtgActors.Planning.Plans;

/// <summary>One leg's can, which is null when the leg paints nothing, and the seconds for which it sprays.</summary>
public sealed record LegFacts(Can? Can, double SprayingS);

/// <summary>A plan in a few figures. Lengths and bounds are those of x_ff, where the nozzle is planned to go.</summary>
/// <param name="DurationS">From the first knot to the last, without the time that changes of can take.</param>
/// <param name="CanChanges">How often one can is swapped for another. Mounting the first is not a change.</param>
/// <param name="Bounds">Of the painted centre lines; null when nothing is painted.</param>
public sealed record PlanFacts(
    int Knots,
    double DurationS,
    int Strokes,
    int CanChanges,
    double PaintedLengthM,
    Box? Bounds,
    ImmutableArray<LegFacts> Legs)
{
    public static PlanFacts Of(Plan plan)
    {
        var knots = plan.Legs.Sum(leg => leg.Knots.Count);
        var cans = plan.Legs.Select(leg => leg.Can).OfType<Can>().ToList();
        var painted = plan.Legs.SelectMany(leg => PaintedSegments(leg.Knots));
        return new PlanFacts(
            knots,
            Seconds(Math.Max(0, knots - 1)),
            plan.Legs.Sum(leg => StrokesIn(leg.Knots)),
            cans.Zip(cans.Skip(1)).Count(pair => !pair.First.Equals(pair.Second)),
            painted.Sum(segment => segment.From.DistanceTo(segment.To)),
            Box.Around(painted.Select(segment => segment.From).Concat(painted.Select(segment => segment.To))),
            [.. plan.Legs.Select(leg => new LegFacts(leg.Can, Seconds(leg.Knots.Paint.Count(paint => paint))))]);
    }

    private static double Seconds(int knots) => Math.Round(knots * Protos.Knots.Step, 2);

    private static int StrokesIn(Knots knots) =>
        Enumerable.Range(0, knots.Count).Count(k => knots.Paint[k] && (k == 0 || !knots.Paint[k - 1]));

    private static IEnumerable<(Point From, Point To)> PaintedSegments(Knots knots) => Enumerable.Range(0, knots.Count)
        .Where(k => knots.Paint[k])
        .Select(k => ((Point)knots.PositionAt(k), (Point)knots.PositionAt(Math.Min(k + 1, knots.Count - 1))));
}
