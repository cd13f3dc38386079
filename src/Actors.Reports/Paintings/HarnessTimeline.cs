using System.Xml.Linq;
using GtgActors.Reports.Pages;
using GtgActors.Testing;
using static GtgActors.Reports.Pages.Markup;

namespace GtgActors.Reports.Paintings;

/// <summary>What happened in a simulation of one robot or a fleet, as lanes on one clock and as a table.</summary>
internal sealed class HarnessTimeline(Harness harness, HarnessLog log, long startMs = 0)
{
    public Timeline Timeline { get; } = new(startMs, harness.TimeMs, harness.FirstKnotMs ?? startMs);

    /// <param name="moreLanes">Drawn below the rest.</param>
    public XElement Chart(params IEnumerable<Lane> moreLanes) =>
        Figure("Seconds from the first knot. Colour: painting. Grey: moving.", Timeline.Draw([.. Lanes(), .. moreLanes]));

    /// <summary>Null when nothing was said or done.</summary>
    public XElement? Table() => log.Entries.FindAll(entry => entry.Source != LogSource.Job) is [_, ..] entries
        ? Figure("What was said and done", Timeline.Table(entries))
        : null;

    private IEnumerable<Lane> Lanes()
    {
        foreach (var (fault, fromMs, toMs) in log.Fired)
            yield return new Lane($"{fault}", [Timeline.Bar(fromMs, toMs, "fault", $"{fault}")]);

        var states = log.Entries.FindAll(entry => entry.Source == LogSource.Job);
        var ends = states.Skip(1).Select(next => next.TimeMs).Append(harness.TimeMs);
        foreach (var state in states.Zip(ends).GroupBy(each => each.First.Text))
        {
            yield return new Lane(
                $"job {state.Key}", state.Select(each => Timeline.Bar(each.First.TimeMs, each.Second, "state", state.Key)));
        }

        foreach (var (host, periods) in harness.Hosts.Zip(log.Periods))
        {
            yield return new Lane(host.Name, periods.Select(period => period.Rgb is { } rgb
                ? Timeline.Bar(period.FromMs, period.ToMs, rgb, "painting")
                : Timeline.Bar(period.FromMs, period.ToMs, "state", "moving")));
        }

        if (log.Entries.FindAll(entry => entry.Source == LogSource.Operator) is [_, ..] deeds)
            yield return new Lane("operator", deeds.Select(deed => Timeline.Mark(deed.TimeMs, "operator", deed.Text)));
        if (harness.World.Collisions.Collisions is [_, ..] collisions)
        {
            yield return new Lane("collision", collisions.Select(collision =>
                Timeline.Mark(collision.TimeMs, "fault", CollisionReport.Describe(collision, harness.World))));
        }
    }
}
