using System.Text.Json;
using System.Text.Json.Nodes;

namespace GtgActors.Host.Commands;

/// <summary>Where a command speaks: results on standard output, progress and errors on standard error.</summary>
/// <param name="IsInteractive">Whether a person is watching standard error.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive)
{
    public static JsonSerializerOptions JsonFormat { get; } = new() { WriteIndented = true };

    public void WriteJson(JsonNode document) => Out.WriteLine(document.ToJsonString(JsonFormat));

    public void Warn(string warning) => Error.WriteLine($"warning: {warning}");
}
