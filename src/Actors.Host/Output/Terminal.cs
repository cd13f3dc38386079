using System.Text.Json.Nodes;

namespace GtgActors.Host.Output;

/// <summary>Where a command speaks: results on standard output, progress and errors on standard error.</summary>
/// <param name="IsInteractive">Whether a person is watching standard error.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive)
{
    public void WriteJson(JsonNode document) => Out.WriteLine(document.ToJsonString(ApiJson.Indented));

    public void Warn(string warning) => Error.WriteLine($"warning: {Plain(warning)}");

    public void Complain(string error) => Error.WriteLine($"error: {Plain(error)}");

    public static JsonArray Strings(IEnumerable<string> items) => [.. items.Select(item => (JsonNode)item)];

    /// <summary>Gives the warnings, and then the result: the document for scripts, or the lines for people.</summary>
    public void Report(bool asJson, JsonObject document, IEnumerable<string> warnings, IEnumerable<string> lines)
    {
        foreach (var warning in warnings)
            Warn(warning);
        document["warnings"] = Strings(warnings);
        if (asJson)
            WriteJson(document);
        else
            Out.WriteLine(string.Join(Out.NewLine, lines));
    }

    // Messages quote users' files, whose escape sequences a terminal would obey.
    private static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));
}
