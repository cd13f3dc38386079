using System.Text.Json.Nodes;
using System.Xml.Linq;
using GtgActors.Reports.Pages;
using GtgActors.Simulation.Faults;
using GtgActors.Testing.Chaos;

namespace GtgActors.Reports.Trials;

/// <summary>A sweep's results, for scripts, for CI and for people.</summary>
/// <param name="replay">The command that runs a schedule again.</param>
internal sealed class SweepReport(ImmutableArray<TrialSummary> verdicts, TimeSpan took, Func<FaultSchedule, string> replay)
{
    public const string PageName = "chaos.html";

    public ImmutableArray<TrialSummary> Failed { get; } = [.. verdicts.Where(summary => summary.Violations.Length > 0)];

    private ImmutableArray<FaultEntry> Kinds =>
        verdicts[0].Schedule.Robots == 1 ? FaultCatalogue.Entries : FaultCatalogue.FleetEntries;

    // A kind that never fired is listed too: it is a hole in the sweep.
    private IEnumerable<(string Name, int Count)> Fired => Kinds.Select(entry =>
        (entry.Name, verdicts.Sum(summary => summary.Fired.Count(name => name == entry.Name))));

    private IEnumerable<(string Name, int Count)> Recoveries =>
        verdicts.SelectMany(summary => summary.Recoveries).CountBy(name => name)
            .Select(count => (count.Key, count.Value)).OrderBy(count => count.Key, StringComparer.Ordinal);

    private string Headline =>
        $"{verdicts.Length - Failed.Length} of {verdicts.Length} trials passed, "
        + $"with {Fired.Sum(pair => pair.Count)} faults "
        + $"in {verdicts.Sum(summary => summary.SimulatedSeconds):0} simulated seconds.";

    public JsonObject Json() => new()
    {
        ["runs"] = verdicts.Length,
        ["violations"] = new JsonArray(
        [
            .. from verdict in Failed
               from violation in verdict.Violations
               select new JsonObject
               {
                   ["trial"] = verdict.Schedule.Name,
                   ["seed"] = verdict.Schedule.Seed,
                   ["checker"] = violation.Checker,
                   ["detail"] = violation.Detail,
                   ["replay"] = replay(verdict.Schedule),
                   ["page"] = verdict.Page,
               },
        ]),
        ["faults_fired"] = Counts(Fired),
        ["recoveries"] = Counts(Recoveries),
        ["simulated_s"] = Math.Round(verdicts.Sum(summary => summary.SimulatedSeconds), 3),
        ["elapsed_s"] = Math.Round(took.TotalSeconds, 1),
    };

    public IEnumerable<string> Lines() =>
    [
        .. Failed.SelectMany(
            summary => Explain(summary).Select(line => $"  {line}").Prepend($"FAILED {summary.Schedule.Name}")),
        $"Faults fired: {Listed(Fired.Where(pair => pair.Count > 0))}",
        $"Recoveries reached: {Listed(Recoveries)}",
        $"{Headline} It took {took.TotalSeconds:0} s.",
    ];

    public XElement JUnit() => new("testsuites", new XElement(
        "testsuite",
        new XAttribute("name", "gtg chaos"),
        new XAttribute("tests", verdicts.Length),
        new XAttribute("failures", Failed.Length),
        new XAttribute("errors", 0),
        new XAttribute("time", Math.Round(took.TotalSeconds, 3)),
        verdicts.Select(summary => new XElement(
            "testcase",
            new XAttribute("classname", "chaos"),
            new XAttribute("name", Markup.Legal(summary.Schedule.Name)),
            new XAttribute("time", Math.Round(summary.Took.TotalSeconds, 3)),
            summary.Violations.Take(1).Select(first => new XElement(
                "failure",
                new XAttribute("type", first.Checker),
                new XAttribute("message", first.Detail),
                Markup.Legal(string.Join('\n', Explain(summary)))))))));

    public string Page() => Markup.Page(
        "Chaos",
        Headline,
        verdicts.Where(summary => summary.Page is not null || summary.Violations.Length > 0)
            .Select(summary => new XElement(
            "figure",
            new XElement("a", summary.Page is null
                ? null : new XAttribute("href", summary.Page), Markup.Legal(summary.Schedule.Name)),
            Explain(summary).Select(line => new XElement("div", Markup.Legal(line))))),
        new XElement("h2", "Faults fired"),
        Markup.Tiles(Fired),
        new XElement("h2", "Recoveries reached, in trials"),
        Markup.Tiles(Recoveries));

    private static JsonObject Counts(IEnumerable<(string Name, int Count)> counts) =>
        new(counts.Select(pair => KeyValuePair.Create(pair.Name, (JsonNode?)pair.Count)));

    private static string Listed(IEnumerable<(string Name, int Count)> counts) =>
        string.Join("; ", counts.Select(pair => $"{pair.Name} {pair.Count}").DefaultIfEmpty("none"));

    private IEnumerable<string> Explain(TrialSummary summary) =>
        summary.Violations.Select(violation => $"{violation.Checker}: {violation.Detail}")
            .Append(replay(summary.Schedule));
}
