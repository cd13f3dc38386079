using System.Text.Json.Nodes;

namespace GtgActors.Reports.Formats;

/// <summary>The result of a command in both of its forms: a document for scripts, and lines for people.</summary>
public sealed record Report(JsonNode Json, IEnumerable<string> Lines);
