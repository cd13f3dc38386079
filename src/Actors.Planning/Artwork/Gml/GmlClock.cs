namespace GtgActors.Planning.Artwork.Gml;

/// <summary>
/// Recovers the writer's timing from timestamps that may repeat, restart, jump, be missing or not be seconds.
/// </summary>
internal static class GmlClock
{
    // A step that takes this many times the median step is a fault of the clock, not a pause.
    private const double MaxStepRatio = 1000;

    // The plausible range of a hand's mean speed, in tag sizes per second.
    private const double SlowestHand = 0.05;
    private const double FastestHand = 50;

    // As a share of the median step: far below any real step, yet large enough not to be lost in rounding.
    private const double ShortestStep = 1e-6;

    /// <summary>
    /// The stroke with times that increase from 0, in the file's unit; untimed if stamps are useless.
    /// </summary>
    /// <param name="stroke">The points and their timestamps. Adjacent points must differ.</param>
    public static Trace Timed(IReadOnlyList<(Point At, double? Stamp)> stroke)
    {
        var trace = Trace.Untimed(stroke.Select(point => point.At));
        var distances = trace.Distances();
        var spans = Spans(stroke);
        if (spans.Count == 0)
            return trace;
        var median = spans.Select(span => span.Time).Order().ElementAt((spans.Count - 1) / 2);
        spans.RemoveAll(span => span.Time > MaxStepRatio * median);

        // The speed is constant within a span, and the stroke's mean outside all spans. A pace is time per length.
        var mean = spans.Sum(span => span.Time) / spans.Sum(span => distances[span.To] - distances[span.From]);
        var paces = Enumerable.Repeat(mean, stroke.Count).ToArray();
        foreach (var (from, to, time) in spans)
            paces.AsSpan((from + 1)..(to + 1)).Fill(time / (distances[to] - distances[from]));
        var times = new double[stroke.Count];
        for (var i = 1; i < times.Length; i++)
            times[i] = times[i - 1] + Math.Max(paces[i] * (distances[i] - distances[i - 1]), ShortestStep * median);
        return double.IsNormal(times[^1]) ? trace with { Times = [.. times] } : trace;
    }

    /// <summary>
    /// The factor from a tag's times to seconds. It is 1 unless no hand could have been that fast or slow; then it
    /// makes the median speed one tag size per second.
    /// </summary>
    /// <param name="traces">The strokes, scaled so that the tag's size is 1.</param>
    public static double SecondsPerUnit(IEnumerable<Trace> traces)
    {
        var speeds = traces.Where(trace => trace.IsTimed).Select(trace => trace.Length / trace.Times[^1]).Order()
            .ToList();
        return speeds.Count > 0 && speeds[speeds.Count / 2] is < SlowestHand or > FastestHand
            ? speeds[speeds.Count / 2]
            : 1;
    }

    // The spans from each timestamp to the next later one. An earlier timestamp means that the clock restarted.
    private static List<(int From, int To, double Time)> Spans(IReadOnlyList<(Point At, double? Stamp)> stroke)
    {
        List<(int From, int To, double Time)> spans = [];
        var from = 0;
        var since = double.PositiveInfinity;
        for (var i = 0; i < stroke.Count; i++)
        {
            if (stroke[i].Stamp is not { } stamp || stamp == since)
                continue;
            if (stamp > since)
                spans.Add((from, i, stamp - since));
            from = i;
            since = stamp;
        }

        return spans;
    }
}
