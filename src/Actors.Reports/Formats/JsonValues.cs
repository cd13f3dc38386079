using System.Text.Json.Nodes;
using Google.Protobuf;

namespace GtgActors.Reports.Formats;

/// <summary>Lists, figures and rectangles as every JSON report writes them.</summary>
public static class JsonValues
{
    /// <summary>The decimals of a length in metres.</summary>
    public const int Micrometres = 6;

    public static JsonArray ToJson(this IEnumerable<JsonNode> nodes) => [.. nodes];

    public static JsonArray ToJson(this IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    public static JsonArray ToJson(this IEnumerable<IMessage> messages) => messages.Select(ApiJson.Of).ToJson();

    /// <summary>[xmin, ymin, xmax, ymax].</summary>
    public static JsonArray ToJson(this Box box) =>
        [.. new[] { box.XMin, box.YMin, box.XMax, box.YMax }.Select(side => (JsonNode)Math.Round(side, Micrometres))];

    /// <summary>Null for a figure that is unknown or not finite.</summary>
    public static double? Rounded(this double? figure, int decimals) =>
        figure is { } value && double.IsFinite(value) ? Math.Round(value, decimals) : null;

    public static void Save(this JsonObject document, string folder, string name = "report.json") =>
        File.WriteAllText(Path.Combine(folder, name), document.ToJsonString(ApiJson.Indented) + "\n");
}
