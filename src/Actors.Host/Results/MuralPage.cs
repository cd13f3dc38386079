using System.Xml.Linq;
using GtgActors.Host.Chaos;
using GtgActors.Host.Painting;
using GtgActors.Host.Simulated;
using static GtgActors.Host.Chaos.Markup;

namespace GtgActors.Host.Results;

/// <summary>A simulated mural as a page: who worked when, and what befell the fleet.</summary>
internal sealed class MuralPage(FleetBench bench, FleetLog log)
{
    private readonly Timeline timeline = new(0, bench.TimeMs, bench.KnotsMs?.First ?? 0);

    public string Report(string name, string outcome, IEnumerable<(string Label, string Figure)> figures) => Page(
        name,
        $"{char.ToUpperInvariant(outcome[0])}{outcome[1..]}, on simulated robots.",
        Picture(WallFiles.Photo, "The paint that truly landed"),
        new XElement(
            "dl",
            from each in figures
            select new XElement("div", new XElement("dt", each.Label), new XElement("dd", each.Figure))),
        Picture(PlanResults.Preview, "The frames, and each robot's tasks"),
        Story());

    public IEnumerable<XElement> Story()
    {
        yield return Figure("Seconds from the first knot. Colour: painting. Grey: moving.", timeline.Draw(Lanes()));
        if (log.Remarks.Count > 0)
            yield return Figure("What was said and done", timeline.Table(log.Remarks));
    }

    private static XElement Picture(string file, string caption) =>
        Figure(caption, new XElement("img").With(("src", file), ("alt", caption)));

    private IEnumerable<(string Label, IEnumerable<XElement> Bars)> Lanes()
    {
        foreach (var (frame, spells) in bench.Fleet.Fleet.Wall.Frames.Zip(log.Spells))
        {
            yield return (frame.Name, spells.Select(period => period.Rgb is { } rgb
                ? timeline.Bar(period.FromMs, period.ToMs, "", "painting").With(("style", $"color:#{rgb:x6}"))
                : timeline.Bar(period.FromMs, period.ToMs, "state", "moving")));
        }

        foreach (var said in log.Remarks.Where(entry => entry.Source != LogSource.Runtime).GroupBy(entry => entry.Source))
        {
            var voice = ApiJson.NameOf(said.Key);
            yield return (voice, said.Select(entry => timeline.Bar(entry.TimeMs, entry.TimeMs, voice, entry.Text)));
        }

        if (bench.Fleet.Collisions.Collisions is [_, ..] collisions)
        {
            yield return ("collision", collisions.Select(each =>
                timeline.Bar(each.TimeMs, each.TimeMs, "fault", CollisionReport.Describe(each, bench.Fleet))));
        }
    }
}
