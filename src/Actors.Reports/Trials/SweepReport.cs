using System.Text.Json.Nodes;
using System.Xml.Linq;
using GtgActors.Reports.Formats;
using GtgActors.Reports.Pages;
using GtgActors.Simulation.Faults;
using GtgActors.Testing.Chaos;
using static GtgActors.Reports.Formats.Markup;

namespace GtgActors.Reports.Trials;

/// <summary>A sweep's results, for scripts, for CI and for people.</summary>
/// <param name="replay">The command that runs a schedule again.</param>
public sealed class SweepReport(
    ImmutableArray<TrialSummary> trials, TimeSpan took, Func<FaultSchedule, string> replay)
{
    public ImmutableArray<TrialSummary> Failed { get; } = [.. trials.Where(trial => trial.Violations.Length > 0)];

    /// <summary>The trials that did not take place, because calibration refused their robots.</summary>
    public ImmutableArray<TrialSummary> Refused { get; } = [.. trials.Where(trial => trial.Refusal is not null)];

    /// <summary>A sweep whose robots were all refused has tested nothing.</summary>
    public bool IsPassed => Failed.IsEmpty && Refused.Length < trials.Length;

    public IEnumerable<string> Warnings => trials.Count(trial => trial.IsSubstitute) is > 0 and var count
        ? [$"The tuned recipe took the place of the paper's in {count} of the trials. By the paper's, the robot cannot "
            + "paint those pieces even with no fault."]
        : [];

    private ImmutableArray<FaultEntry> Kinds =>
        trials[0].Schedule.Robots == 1 ? FaultCatalogue.Entries : FaultCatalogue.FleetEntries;

    // A kind that never fired is listed too, since the sweep did not test it.
    private IEnumerable<(string Name, int Count)> Fired => Kinds.Select(entry =>
        (entry.Name, trials.Sum(trial => trial.Fired.Count(name => name == entry.Name))));

    private IEnumerable<(string Name, int Count)> Recoveries =>
        trials.SelectMany(trial => trial.Recoveries).CountBy(name => name)
            .Select(count => (count.Key, count.Value)).OrderBy(count => count.Key, StringComparer.Ordinal);

    private string Headline =>
        $"{trials.Length - Failed.Length - Refused.Length} of {trials.Length} trials passed, "
        + $"with {Fired.Sum(pair => pair.Count)} faults "
        + $"in {trials.Sum(trial => trial.SimulatedSeconds):0} simulated seconds."
        + (Refused.IsEmpty ? "" : $" Robots refused: {Refused.Length}.");

    /// <summary>Writes junit.xml and chaos.html in the folder.</summary>
    public Report Write(string folder)
    {
        var page = Path.Combine(folder, "chaos.html");
        JUnit().Save(Path.Combine(folder, "junit.xml"));
        File.WriteAllText(page, Page());
        return new Report(Json(), [
            .. Refused.SelectMany(trial => Paragraph("REFUSED", trial)),
            .. Failed.SelectMany(trial => Paragraph("FAILED", trial)),
            $"Faults fired: {Listed(Fired.Where(pair => pair.Count > 0))}",
            $"Recoveries reached: {Listed(Recoveries)}",
            $"{Headline} It took {took.TotalSeconds:0} s.",
            $"See {page}"]);
    }

    private JsonObject Json() => new()
    {
        ["runs"] = trials.Length,
        ["violations"] = Failed.SelectMany(trial => trial.Violations, (trial, violation) => new JsonObject
        {
            ["trial"] = trial.Schedule.Name,
            ["seed"] = trial.Schedule.Seed,
            ["checker"] = violation.Checker,
            ["detail"] = violation.Detail,
            ["replay"] = replay(trial.Schedule),
            ["page"] = trial.Page,
        }).ToJson(),
        ["refused"] = Refused.Select(trial => new JsonObject
        {
            ["trial"] = trial.Schedule.Name,
            ["seed"] = trial.Schedule.Seed,
            ["cause"] = trial.Refusal,
            ["replay"] = replay(trial.Schedule),
        }).ToJson(),
        ["faults_fired"] = Counts(Fired),
        ["recoveries"] = Counts(Recoveries),
        ["simulated_s"] = Math.Round(trials.Sum(trial => trial.SimulatedSeconds), 3),
        ["elapsed_s"] = Math.Round(took.TotalSeconds, 1),
    };

    private XElement JUnit() => Element("testsuites", Element(
        "testsuite", ("name", "gtg chaos"), ("tests", trials.Length), ("failures", Failed.Length), ("errors", 0),
        ("skipped", Refused.Length), ("time", $"{took.TotalSeconds:0.###}"),
        trials.Select(trial => Element(
            "testcase", ("classname", "chaos"), ("name", trial.Schedule.Name),
            ("time", $"{trial.Took.TotalSeconds:0.###}"),
            trial.Refusal is null ? null : Element("skipped", ("message", trial.Refusal)),
            trial.Violations.Take(1).Select(first => Element(
                "failure", ("type", first.Checker), ("message", first.Detail), string.Join('\n', Explain(trial))))))));

    private string Page() => HtmlPage.Of(
        "Chaos", Headline, "chaos",
        trials.Where(trial => trial is not { Page: null, Refusal: null, Violations: [] }).Select(trial => Element(
            "figure",
            Element("a", trial.Page is null ? null : ("href", trial.Page), trial.Schedule.Name),
            Explain(trial).Select(line => Element("div", line)))),
        Element("h2", "Faults fired"),
        HtmlPage.Tiles(Fired),
        Element("h2", "Recoveries reached, in trials"),
        HtmlPage.Tiles(Recoveries));

    private static JsonObject Counts(IEnumerable<(string Name, int Count)> counts) =>
        new(counts.Select(pair => KeyValuePair.Create(pair.Name, (JsonNode?)pair.Count)));

    private static string Listed(IEnumerable<(string Name, int Count)> counts) =>
        string.Join("; ", counts.Select(pair => $"{pair.Name} {pair.Count}").DefaultIfEmpty("none"));

    private IEnumerable<string> Paragraph(string verdict, TrialSummary trial) =>
        Explain(trial).Select(line => $"  {line}").Prepend($"{verdict} {trial.Schedule.Name}");

    private IEnumerable<string> Explain(TrialSummary trial) => trial.Violations
        .Select(violation => $"{violation.Checker}: {violation.Detail}")
        .Concat(trial.Refusal is { } cause ? [cause] : [])
        .Append(replay(trial.Schedule));
}
