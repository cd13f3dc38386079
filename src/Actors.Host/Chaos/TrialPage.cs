using System.Xml.Linq;
using GtgActors.Host.Results;
using GtgActors.Planning.Geometry;
using GtgActors.Simulation.Checking;
using GtgActors.Simulation.Faults;
using static GtgActors.Host.Chaos.Markup;

namespace GtgActors.Host.Chaos;

/// <summary>One trial as a page: its timeline, its wall, and all that was said.</summary>
internal sealed class TrialPage(TrialOutcome outcome, ImmutableArray<Violation> violations)
{
    private readonly Evidence evidence = outcome.Evidence;
    private readonly long endMs = outcome.Evidence.Truths[^1].TimeMs;

    private readonly Timeline timeline =
        new(outcome.Evidence.Truths[0].TimeMs, outcome.Evidence.Truths[^1].TimeMs, outcome.FirstKnotMs);

    public static XElement[] Findings(ImmutableArray<Violation> violations, string replay) =>
    [
        new("ul", "", violations.Select(violation => new XElement("li", $"{violation.Checker}: {violation.Detail}"))),
        Figure("To run it again", new XElement("code", Legal(replay))),
    ];

    public static XElement Wall(Paintwork paint, Paintwork undisturbed, IEnumerable<Spill> spills)
    {
        var all = undisturbed.Dabs.Concat(paint.Dabs)
            .Select(dab => new Point(dab.Place.X, dab.Place.Y));
        var view = Box.Around(all)!.Value.Grown(0.1);
        var astray = PaintChecks.Astray(paint, undisturbed).ToHashSet();
        var picture = Of(
            "svg",
            "wall",
            new XAttribute(
                "viewBox", $"{view.XMin * 1000:0} {-view.YMax * 1000:0} {view.Width * 1000:0} {view.Height * 1000:0}"),
            undisturbed.Strokes.Select(stroke => Line(stroke, "undisturbed")),
            paint.Strokes.Select(stroke => Line(stroke, "paint").With(("style", ColourOf(stroke)))),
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

    private static string ColourOf(ImmutableArray<PaintSample> stroke) => $"color:#{stroke[0].Rgb:x6}";

    public string Render(string replay) => Page(
        outcome.Schedule.Name,
        violations.IsEmpty ? "Passed, on the simulated robot." : "Failed, on the simulated robot.",
        Findings(violations, replay),
        Figure("Seconds from the first knot", timeline.Draw(Lanes())),
        Wall(evidence.Paint, evidence.Undisturbed, evidence.ReportedSpills),
        Figure("What was said and done", timeline.Table(outcome.Log.Remarks.Where(each => each.Source != LogSource.Job))));

    private IEnumerable<(string Label, IEnumerable<XElement> Bars)> Lanes()
    {
        foreach (var (entry, (timeMs, fault)) in Said(LogSource.Fault).Zip(outcome.Log.Fired))
            yield return (entry.Text, [timeline.Bar(timeMs, EndOf(fault, timeMs), "fault", entry.Text)]);
        var states = Said(LogSource.Job);
        foreach (var state in states.Index().GroupBy(each => each.Item.Text))
        {
            yield return ($"job {state.Key}", state.Select(each =>
                timeline.Bar(
                    each.Item.TimeMs, states.ElementAtOrDefault(each.Index + 1)?.TimeMs ?? endMs, "state", state.Key)));
        }

        yield return ("paint", evidence.Paint.Strokes.Select(stroke =>
            timeline.Bar(stroke[0].TimeMs, stroke[^1].TimeMs, "", "paint").With(("style", ColourOf(stroke)))));
        yield return ("operator", Said(LogSource.Operator)
            .Select(deed => timeline.Bar(deed.TimeMs, deed.TimeMs, "operator", deed.Text)));
        foreach (var violation in violations)
            yield return (violation.Checker,
                [timeline.Bar(violation.TimeMs ?? endMs, violation.TimeMs ?? endMs, "fault", violation.Detail)]);
    }

    // A fault of the hardware ends early when the operator mends it.
    private long EndOf(InjectedFault fault, long timeMs)
    {
        var mended = FaultCatalogue.LayerOf(fault.Kind) == FaultLayer.Hardware
            ? evidence.Truths.FirstOrDefault(
                truth => truth.TimeMs > timeMs && !truth.Faults.Has(fault.Kind), evidence.Truths[^1]).TimeMs
            : endMs;
        return (long)Math.Min(mended, timeMs + (1000 * FaultCatalogue.LengthOf(fault)));
    }

    private List<LogEntry> Said(LogSource source) => outcome.Log.Remarks.FindAll(entry => entry.Source == source);
}
