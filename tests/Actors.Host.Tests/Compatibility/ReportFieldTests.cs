using System.Text.Json.Nodes;

namespace GtgActors.Host.Tests.Compatibility;

public sealed class ReportFieldTests : IDisposable
{
    // The keys of this object of 'gtg chaos' say what happened in the trials, so they are data and not fields.
    private const string Recoveries = "recoveries";

    private readonly ScratchFolder folder = new();

    /// <summary>Each line of commands.txt is "NAME: ARGUMENTS", and NAME.txt lists the fields of that run.</summary>
    public static TheoryData<string, string> Runs
    {
        get
        {
            var runs = new TheoryData<string, string>();
            foreach (var release in Release.All)
            {
                foreach (var line in File.ReadLines(release.PathOf("reports/commands.txt")))
                    runs.Add(release.Version, line);
            }

            return runs;
        }
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Runs))]
    public async Task Every_field_that_a_release_reports_is_still_reported(string version, string line)
    {
        var release = new Release(version);
        var name = line.Split(": ")[0];
        var arguments = line.Split(": ")[1].Split(' ')
            .Select(word => release.PathOf($"reports/{word}") is var input && File.Exists(input) ? input : word);

        // Some runs fail on purpose, since only a failure fills fields such as advice, spills and violations.
        var run = await Gtg.Run([.. arguments, "--json", "--out", folder.Root]);

        Assert.True(run.Out.Length > 0, run.Error);
        var fields = FieldsOf(run.Json, "--json ").ToList();
        if (folder.PathOf("report.json") is var report && File.Exists(report))
            fields.AddRange(FieldsOf(JsonNode.Parse(await File.ReadAllTextAsync(report)), "report.json "));
        var released = release.RecordedLines($"reports/{name}.txt", fields.Distinct());
        release.AssertNothingBroken(released.Except(fields).Select(field => $"Missing from {name}: {field}"));
    }

    // Paths are written as jq reads them: .spills[].at.x
    private static IEnumerable<string> FieldsOf(JsonNode? node, string path) => node switch
    {
        JsonObject fields => fields.SelectMany(field =>
            FieldsOf(field.Key == Recoveries ? null : field.Value, $"{path}.{field.Key}")
                .Prepend($"{path}.{field.Key}")),
        JsonArray items => items.SelectMany(item => FieldsOf(item, $"{path}[]")),
        _ => [],
    };
}
