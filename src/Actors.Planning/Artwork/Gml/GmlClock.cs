using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Artwork.Gml;

/// <summary>
/// Makes a hand's timing out of GML's stamps, which may repeat, restart, leap, be missing or not be seconds.
/// </summary>
internal static class GmlClock
{
    // A step that takes this many times the usual one is a fault of the clock, not a pause.
    private const double Leap = 1000;

    // A hand's mean speed, in sizes of the tag in a second.
    private const double SlowestHand = 0.05;
    private const double FastestHand = 50;

    // Far below any real step, yet enough that adding it to a time changes the time.
    private const double ShortestStep = 1e-6;

    /// <summary>Times that increase from 0, in the file's unit; empty when the stamps tell nothing.</summary>
    /// <param name="stroke">Its points, of which no two neighbours are the same.</param>
    public static Trace Timed(IReadOnlyList<(Point At, double? Stamp)> stroke)
    {
        var trace = Trace.Untimed(stroke.Select(point => point.At));
        var distances = trace.Distances();
        var spans = Spans(stroke);
        if (spans.Count == 0)
            return trace;
        var usual = spans.Select(span => span.Time).Order().ElementAt((spans.Count - 1) / 2);
        spans.RemoveAll(span => span.Time > Leap * usual);

        // Within a span the speed is even. Where no span tells it, it is the stroke's mean.
        var mean = spans.Sum(span => span.Time) / spans.Sum(span => distances[span.To] - distances[span.From]);
        var paces = Enumerable.Repeat(mean, stroke.Count).ToArray();
        foreach (var (from, to, time) in spans)
            paces.AsSpan((from + 1)..(to + 1)).Fill(time / (distances[to] - distances[from]));
        var times = new double[stroke.Count];
        for (var i = 1; i < times.Length; i++)
            times[i] = times[i - 1] + Math.Max(paces[i] * (distances[i] - distances[i - 1]), ShortestStep * usual);
        return double.IsNormal(times[^1]) ? trace with { Times = [.. times] } : trace;
    }

    /// <summary>
    /// What to multiply a tag's times by to have seconds: 1, unless no hand could have been that fast or slow.
    /// </summary>
    /// <param name="traces">At a size of 1.</param>
    public static double SecondsInAUnit(IEnumerable<Trace> traces)
    {
        var speeds = traces.Where(trace => trace.IsTimed).Select(trace => trace.Length / trace.Times[^1]).Order()
            .ToList();
        return speeds.Count > 0 && speeds[speeds.Count / 2] is < SlowestHand or > FastestHand
            ? speeds[speeds.Count / 2]
            : 1;
    }

    // From each stamp to the next one that is later. A stamp that is earlier starts the clock again.
    private static List<(int From, int To, double Time)> Spans(IReadOnlyList<(Point At, double? Stamp)> stroke)
    {
        List<(int From, int To, double Time)> spans = [];
        var (from, since) = (0, double.PositiveInfinity);
        for (var i = 0; i < stroke.Count; i++)
        {
            if (stroke[i].Stamp is not { } stamp || stamp == since)
                continue;
            if (stamp > since)
                spans.Add((from, i, stamp - since));
            (from, since) = (i, stamp);
        }

        return spans;
    }
}
