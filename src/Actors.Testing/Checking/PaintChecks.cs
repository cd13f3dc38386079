using System.Numerics;
using GtgActors.Simulation.Painting;

namespace GtgActors.Testing.Checking;

/// <summary>The wall, against the same jobs painted with no fault.</summary>
internal static class PaintChecks
{
    private const double LeastCoverage = 0.99;
    private const double LongestOverlap = 0.05;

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
        return [.. paint.Dabs.Where(dab => !(lines.TryGetValue(dab.Rgb, out var line) && line.Passes(dab.Place)))];
    }

    /// <summary>Only a wall that is said to be finished has to be whole.</summary>
    public static Finding? Coverage(Evidence evidence)
    {
        if (!JobChecks.AllCompleted(evidence))
            return null;
        var colours = evidence.Paint.Against(evidence.Undisturbed).Select(each => each.Comparison).ToList();
        var (length, missing) = (colours.Sum(c => c.Length), colours.Sum(c => c.Length * (1 - c.Coverage)));
        return missing <= (1 - LeastCoverage) * length
            ? null
            : new Finding(
                $"{missing * 1000:0} mm of line is missing, which is {missing / length:0.0%} of the painting.");
    }

    public static Finding? Blot(Evidence evidence)
    {
        var usualMs = Dwells(evidence.Undisturbed).Max(dwell => dwell.Ms);
        var (at, ms) = Dwells(evidence.Deliberate).DefaultIfEmpty().MaxBy(dwell => dwell.Ms);
        return ms <= usualMs + BlotMs
            ? null : new Finding($"The can sprayed one spot for {ms} ms, at {at}.", at.TimeMs);
    }

    public static Finding? Overlap(Evidence evidence) => (
        from each in evidence.Deliberate.Where(dab => !SpillExcuses.WasForgotten(evidence, dab)).Against(evidence.Undisturbed)
        from twice in each.Comparison.Twice
        where twice > LongestOverlap
        select new Finding($"{twice * 1000:0} mm of #{each.Rgb:x6} was painted twice at one join.")).FirstOrDefault();

    private static IEnumerable<(PaintSample At, int Ms)> Dwells(Paintwork paint) =>
        from stroke in paint.Strokes
        from start in Enumerable.Range(0, stroke.Length)
        let stay = stroke.Skip(start).TakeWhile(dab => Vector2.Distance(dab.Place, stroke[start].Place) <= BlotRadius)
        select (stroke[start], stay.Count() * PaintedStroke.SampleMs);
}
