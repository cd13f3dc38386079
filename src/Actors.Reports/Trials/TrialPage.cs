using System.Xml.Linq;
using GtgActors.Reports.Pages;
using GtgActors.Reports.Paintings;
using GtgActors.Testing.Chaos;
using GtgActors.Testing.Checking;
using static GtgActors.Reports.Formats.Markup;
using static GtgActors.Reports.Formats.Svg;
using static GtgActors.Reports.Formats.WallCanvas;

namespace GtgActors.Reports.Trials;

/// <summary>One trial as a page: the rules that it broke, its timeline, its wall and its log.</summary>
public static class TrialPage
{
    /// <param name="replay">The command that runs the trial again.</param>
    public static string Render(TrialOutcome outcome, string replay)
    {
        var evidence = outcome.Robots[0];
        var violations = outcome.Judge();
        var timeline = new Timeline(outcome.Harness, outcome.Log, evidence.Truths[0].TimeMs);
        var paint = outcome.Harness.Hosts.Zip(outcome.Robots, (host, robot) => new Lane(
            $"paint of {host.Name}",
            robot.Paint.Strokes.Select(line => timeline.Bar(line[0].TimeMs, line[^1].TimeMs, line[0].Rgb, "paint"))));
        var broken = violations.Select(violation => new Lane(
            violation.Checker, [timeline.Mark(violation.TimeMs ?? outcome.Harness.TimeMs, "fault", violation.Detail)]));
        var robots = outcome.Mural is null ? "the simulated robot" : "simulated robots";
        return HtmlPage.Of(
            outcome.Schedule.Name, $"{(violations.IsEmpty ? "Passed" : "Failed")}, on {robots}.", "chaos",
            HtmlPage.Notes(violations.Select(violation => $"{violation.Checker}: {violation.Detail}")),
            HtmlPage.Figure("To run it again", Element("code", replay)),
            timeline.Chart([.. paint, .. broken]),
            Wall(outcome.Paint, evidence.Undisturbed, evidence.ReportedSpills),
            timeline.Table());
    }

    private static XElement Wall(Paintwork paint, Paintwork undisturbed, IEnumerable<Spill> spills)
    {
        var view = Box.Around(undisturbed.Samples.Concat(paint.Samples).Select(PlaceOf))!.Value.Grown(100);
        var astray = PaintChecks.Astray(paint, undisturbed).ToHashSet();
        var picture = Element(
            "svg", ("class", "wall"), ViewBox(view),
            undisturbed.Strokes.Select(stroke => Line(stroke.Select(PlaceOf), ("class", "undisturbed"))),
            paint.Strokes.Select(stroke =>
                Line(stroke.Select(PlaceOf), ("class", "paint"), ("style", $"color:#{stroke[0].Rgb:x6}"))),
            // The last point is repeated so that a stroke of a single point shows too.
            paint.Where(astray.Contains).Strokes.Select(stroke =>
                Line(stroke.Add(stroke[^1]).Select(PlaceOf), ("class", "fault"))),
            spills.Select(spill =>
                Rect(OnPage(new Box(spill.Min.X, spill.Min.Y, spill.Max.X, spill.Max.Y)), ("class", "spill"))));
        return HtmlPage.Figure(
            "The nozzle's true path while paint landed. "
            + "Grey: undisturbed. Red: over 25 mm astray. Dashed: a reported spill.",
            picture);
    }

    private static Point PlaceOf(PaintSample sample) => OnPage(new Point(sample.Place.X, sample.Place.Y));
}
