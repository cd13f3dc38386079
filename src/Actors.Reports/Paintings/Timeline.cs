using System.Xml.Linq;
using GtgActors.Reports.Pages;
using GtgActors.Testing;
using static GtgActors.Reports.Formats.Markup;
using static GtgActors.Reports.Formats.Svg;

namespace GtgActors.Reports.Paintings;

/// <summary>One row of a timeline.</summary>
internal sealed record Lane(string Label, IEnumerable<XElement> Bars);

/// <summary>What happened in a simulation of one robot or a fleet, as lanes on one clock and as a table.</summary>
/// <param name="startMs">The time at the chart's left edge, on the harness's clock.</param>
internal sealed class Timeline(Harness harness, HarnessLog log, long startMs = 0)
{
    // In pixels.
    private const double Width = 1000, LabelWidth = 230, LaneHeight = 24, BarHeight = 16;

    private readonly long zeroMs = harness.FirstKnotMs ?? startMs;
    private readonly long endMs = harness.TimeMs;

    /// <param name="moreLanes">Drawn below the lanes of faults, robots and the operator.</param>
    public XElement Chart(params IEnumerable<Lane> moreLanes)
    {
        List<Lane> lanes = [.. Lanes(), .. moreLanes];
        var bottom = lanes.Count * LaneHeight;
        var stepMs = 5000 * (1 + ((endMs - startMs) / 80_000));
        const string Caption = "Seconds from the first knot. A robot's bars are its moves, in colour if they paint.";
        return HtmlPage.Figure(Caption, Element(
            "svg",
            ViewBox(new Box(0, 0, Width, bottom + LaneHeight)),
            from tick in Enumerable.Range(0, (int)((endMs - zeroMs) / stepMs) + 1)
            let x = XOf(zeroMs + (tick * stepMs))
            select new[]
            {
                Lines([[(x, 0), (x, bottom)]]),
                Label((x, bottom + BarHeight), $"{tick * stepMs / 1000}", ("text-anchor", "middle")),
            },
            lanes.Select((lane, row) => new[]
            {
                Label((0, (row * LaneHeight) + BarHeight - 3), lane.Label),
                Group(("transform", $"translate(0 {row * LaneHeight})"), lane.Bars),
            })));
    }

    /// <summary>The log in words. Null when it holds no fault, event or action of the operator.</summary>
    public XElement? Table() => log.Entries.FindAll(entry => entry.Source != LogSource.Job) is [_, ..] entries
        ? HtmlPage.Figure("Faults, events and the operator's actions", Element("table", entries.Select(Row)))
        : null;

    public XElement Bar(long fromMs, long toMs, uint rgb, string title) =>
        Bar(fromMs, toMs, ("style", $"color:#{rgb:x6}"), title);

    public XElement Mark(long timeMs, string cssClass, string title) => Bar(timeMs, timeMs, ("class", cssClass), title);

    private XElement Bar(long fromMs, long toMs, (string, string) look, string title) => Rect(
        new Box(XOf(fromMs), 0, Math.Max(XOf(fromMs) + 2, XOf(toMs)), BarHeight),
        ("rx", 2), look, Element("title", title));

    private XElement Row(LogEntry entry)
    {
        var source = ApiJson.NameOf(entry.Source);
        string[] cells = [$"{(entry.TimeMs - zeroMs) / 1000.0:0.000}", source, entry.Text];
        return Element("tr", ("class", source), cells.Select(cell => Element("td", cell)));
    }

    private IEnumerable<Lane> Lanes()
    {
        foreach (var (fault, fromMs, toMs) in log.Fired)
            yield return new Lane($"{fault}", [Bar(fromMs, toMs, ("class", "fault"), $"{fault}")]);

        // Each state of the job lasts until the next one begins.
        var changes = log.Entries.FindAll(entry => entry.Source == LogSource.Job);
        var ends = changes.Skip(1).Select(next => next.TimeMs).Append(endMs);
        var bars = changes.Zip(ends, (change, untilMs) =>
            (State: change.Text, Bar: Bar(change.TimeMs, untilMs, ("class", "state"), change.Text)));
        foreach (var state in bars.GroupBy(each => each.State, each => each.Bar))
            yield return new Lane($"job {state.Key}", state);

        foreach (var (host, periods) in harness.Hosts.Zip(log.Periods))
        {
            yield return new Lane(host.Name, periods.Select(period => period.Rgb is { } rgb
                ? Bar(period.FromMs, period.ToMs, rgb, "painting")
                : Bar(period.FromMs, period.ToMs, ("class", "state"), "moving")));
        }

        if (log.Entries.FindAll(entry => entry.Source == LogSource.Operator) is [_, ..] actions)
            yield return new Lane("operator", actions.Select(action => Mark(action.TimeMs, "operator", action.Text)));
        if (harness.World.Collisions.Collisions is [_, ..] collisions)
        {
            yield return new Lane("collision", collisions.Select(collision =>
                Mark(collision.TimeMs, "fault", CollisionReport.Describe(collision, harness.World))));
        }
    }

    private double XOf(long timeMs) =>
        LabelWidth + ((Width - LabelWidth - 10) * (Math.Clamp(timeMs, startMs, endMs) - startMs) / (endMs - startMs));
}
