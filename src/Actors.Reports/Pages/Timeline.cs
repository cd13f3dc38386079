using System.Xml.Linq;
using GtgActors.Testing;
using static GtgActors.Reports.Pages.Markup;

namespace GtgActors.Reports.Pages;

internal sealed record Lane(string Label, IEnumerable<XElement> Bars);

/// <summary>Lanes of bars on one clock, as SVG.</summary>
/// <param name="zeroMs">Where the seconds are counted from.</param>
internal sealed class Timeline(long startMs, long endMs, long zeroMs)
{
    private const double Width = 1000, LabelWidth = 230, LaneHeight = 24, BarHeight = 16;

    public XElement Draw(IEnumerable<Lane> allLanes)
    {
        var lanes = allLanes.ToList();
        var bottom = lanes.Count * LaneHeight;
        var step = 5000 * (1 + ((endMs - startMs) / 80_000));
        return new XElement(
            "svg",
            new XAttribute("viewBox", $"0 0 {Width} {bottom + LaneHeight}"),
            from tick in Enumerable.Range(0, (int)((endMs - zeroMs) / step) + 1)
            let x = XOf(zeroMs + (tick * step))
            select new[]
            {
                new XElement("path", "").With(("d", $"M{x:0.0} 0V{bottom}")),
                new XElement("text", tick * step / 1000)
                    .With(("x", x), ("y", bottom + BarHeight), ("text-anchor", "middle")),
            },
            lanes.Select((lane, row) => new[]
            {
                new XElement("text", lane.Label).With(("y", (row * LaneHeight) + BarHeight - 3)),
                new XElement("g", "", lane.Bars).With(("transform", $"translate(0 {row * LaneHeight})")),
            }));
    }

    public XElement Bar(long fromMs, long toMs, string cssClass, string title) =>
        Of("rect", cssClass, new XElement("title", title))
        .With(("x", XOf(fromMs)), ("width", Math.Max(2, XOf(toMs) - XOf(fromMs))), ("height", BarHeight), ("rx", 2));

    public XElement Bar(long fromMs, long toMs, uint rgb, string title) =>
        Bar(fromMs, toMs, "", title).With(("style", $"color:#{rgb:x6}"));

    public XElement Mark(long timeMs, string cssClass, string title) => Bar(timeMs, timeMs, cssClass, title);

    /// <summary>The same story in words.</summary>
    public XElement Table(IEnumerable<LogEntry> remarks) => new(
        "table",
        "",
        from remark in remarks
        let voice = remark.Source.ToString().ToLowerInvariant()
        select Of("tr", voice, new XElement("td", $"{(remark.TimeMs - zeroMs) / 1000.0:0.000}"),
            new XElement("td", voice), new XElement("td", Legal(remark.Text))));

    private double XOf(long timeMs) =>
        LabelWidth + ((Width - LabelWidth - 10) * (Math.Clamp(timeMs, startMs, endMs) - startMs) / (endMs - startMs));
}
