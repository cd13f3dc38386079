using System.Numerics;
using GtgActors.Simulation.Painting;

namespace GtgActors.Testing.Checking;

/// <summary>Compares the paint on the wall with that of the same jobs painted with no fault.</summary>
public static class PaintChecks
{
    public const double LeastCoverage = 0.99;
    public const double LongestOverlap = 0.05;

    // A blot is the nozzle staying within a line's width for this much longer than it ever does undisturbed.
    private const float BlotRadius = 0.01f;
    private const int BlotMs = 100;

    public static Finding? StrayPaint(Evidence evidence) => Astray(evidence.Deliberate, evidence.Undisturbed) switch
    {
        [var first, ..] and var all => new Finding(
            $"Paint landed over 25 mm from its place for {all.Count * PaintedStroke.SampleMs} ms, from {first}, "
            + "and no reported spill accounts for it.",
            first.TimeMs),
        _ => null,
    };

    public static List<PaintSample> Astray(Paintwork paint, Paintwork undisturbed)
    {
        var lines = undisturbed.Colours.ToDictionary(rgb => rgb, rgb => new ReferenceLine(undisturbed.PlacesIn(rgb)));
        return [.. paint.Samples.Where(sample => lines.GetValueOrDefault(sample.Rgb)?.Passes(sample.Place) != true)];
    }

    /// <summary>Only a wall that is said to be finished has to be whole.</summary>
    public static Finding? Coverage(Evidence evidence)
    {
        if (!JobChecks.AllCompleted(evidence))
            return null;
        var colours = evidence.Paint.Against(evidence.Undisturbed).Select(each => each.Comparison).ToList();
        var length = colours.Sum(colour => colour.Length);
        var missing = colours.Sum(colour => colour.Length * (1 - colour.Coverage));
        return missing <= (1 - LeastCoverage) * length
            ? null
            : new Finding(
                $"{missing * 1000:0} mm of line is missing, which is {missing / length:0.0%} of the painting.");
    }

    public static Finding? Blot(Evidence evidence)
    {
        var usualMs = Stays(evidence.Undisturbed).Max(stay => stay.Ms);
        var (at, ms) = Stays(evidence.Deliberate).DefaultIfEmpty().MaxBy(stay => stay.Ms);
        return ms <= usualMs + BlotMs
            ? null : new Finding($"The can sprayed one spot for {ms} ms, at {at}.", at.TimeMs);
    }

    public static Finding? Overlap(Evidence evidence) => (
        from each in SpillExcuses.WithoutForgotten(evidence).Against(evidence.Undisturbed)
        from twice in each.Comparison.Twice
        where twice > LongestOverlap
        select new Finding($"{twice * 1000:0} mm of #{each.Rgb:x6} was painted twice at one join.")).FirstOrDefault();

    // For each sample, how long the nozzle then stays within the radius of a blot.
    private static IEnumerable<(PaintSample At, int Ms)> Stays(Paintwork paint) =>
        from stroke in paint.Strokes
        from start in Enumerable.Range(0, stroke.Length)
        let stay = stroke.Skip(start).TakeWhile(next => Vector2.Distance(next.Place, stroke[start].Place) <= BlotRadius)
        select (stroke[start], stay.Count() * PaintedStroke.SampleMs);
}
