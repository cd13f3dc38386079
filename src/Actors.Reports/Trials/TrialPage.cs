using System.Xml.Linq;
using GtgActors.Planning.Geometry;
using GtgActors.Reports.Pages;
using GtgActors.Reports.Paintings;
using GtgActors.Testing.Chaos;
using GtgActors.Testing.Checking;
using static GtgActors.Reports.Pages.Markup;

namespace GtgActors.Reports.Trials;

/// <summary>One trial as a page: its timeline, its wall, and all that was said.</summary>
internal static class TrialPage
{
    /// <param name="replay">The command that runs the trial again.</param>
    public static string Render(TrialOutcome outcome, string replay)
    {
        var evidence = outcome.Robots[0];
        var violations = outcome.Judge();
        var story = new HarnessTimeline(outcome.Harness, outcome.Log, evidence.Truths[0].TimeMs);
        var paint = new Lane("paint", outcome.Paint.Strokes.Select(stroke =>
            story.Timeline.Bar(stroke[0].TimeMs, stroke[^1].TimeMs, stroke[0].Rgb, "paint")));
        var broken = violations.Select(violation => new Lane(
            violation.Checker,
            [story.Timeline.Mark(violation.TimeMs ?? outcome.Harness.TimeMs, "fault", violation.Detail)]));
        var robots = outcome.Mural is null ? "the simulated robot" : "simulated robots";
        return Page(
            outcome.Schedule.Name,
            $"{(violations.IsEmpty ? "Passed" : "Failed")}, on {robots}.",
            new XElement("ul", "", violations.Select(each => new XElement("li", $"{each.Checker}: {each.Detail}"))),
            Figure("To run it again", new XElement("code", Legal(replay))),
            story.Chart([paint, .. broken]),
            Wall(outcome.Paint, evidence.Undisturbed, evidence.ReportedSpills),
            story.Table());
    }

    private static XElement Wall(Paintwork paint, Paintwork undisturbed, IEnumerable<Spill> spills)
    {
        var all = undisturbed.Samples.Concat(paint.Samples)
            .Select(dab => new Point(dab.Place.X, dab.Place.Y));
        var view = Box.Around(all)!.Value.Grown(0.1);
        var astray = PaintChecks.Astray(paint, undisturbed).ToHashSet();
        var picture = Of(
            "svg",
            "wall",
            new XAttribute(
                "viewBox", $"{view.XMin * 1000:0} {-view.YMax * 1000:0} {view.Width * 1000:0} {view.Height * 1000:0}"),
            undisturbed.Strokes.Select(stroke => Line(stroke, "undisturbed")),
            paint.Strokes.Select(stroke => Line(stroke, "paint").With(("style", $"color:#{stroke[0].Rgb:x6}"))),
            paint.Where(astray.Contains).Strokes.Select(stroke => Line(stroke.Add(stroke[^1]), "fault")),
            spills.Select(spill => Of("rect", "spill", "").With(
                ("x", spill.Min.X * 1000),
                ("y", -spill.Max.Y * 1000),
                ("width", (spill.Max.X - spill.Min.X) * 1000),
                ("height", (spill.Max.Y - spill.Min.Y) * 1000))));
        return Figure(
            "The nozzle's true path while paint landed. "
            + "Grey: undisturbed. Red: over 25 mm astray. Dashed: a reported spill.",
            picture);
    }

    private static XElement Line(IEnumerable<PaintSample> dabs, string cssClass) => Of("polyline", cssClass, "")
        .With(("points", string.Join(' ', dabs.Select(dab => $"{dab.Place.X * 1000:0},{-dab.Place.Y * 1000:0}"))));
}
