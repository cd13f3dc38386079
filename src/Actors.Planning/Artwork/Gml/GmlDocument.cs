using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using GtgActors.Planning.Formats;

namespace GtgActors.Planning.Artwork.Gml;

/// <summary>
/// Reads GML, as XML or JSON, into one kind of tree. Names match whatever their case and underscores.
/// </summary>
internal static partial class GmlDocument
{
    public const int MaxBytes = 32 * InputFile.Megabyte;
    public const int MaxElements = 1_000_000;

    public static XElement Read(InputFile file)
    {
        var text = XmlFile.Text(file.AtMost(MaxBytes));
        return text.AsSpan().TrimStart() switch
        {
            [] or ['<', ..] => XmlFile.Parse(file, text, MaxElements),
            _ => FromJson(file, text),
        };
    }

    public static bool Is(this XName name, string wanted) =>
        name.LocalName.Replace("_", "", StringComparison.Ordinal).Equals(wanted, StringComparison.OrdinalIgnoreCase);

    public static IEnumerable<XElement> Named(this IEnumerable<XElement> elements, string name) =>
        elements.Where(element => element.Name.Is(name));

    /// <summary>The text of a child or an attribute; null when it is absent or blank.</summary>
    public static string? Field(this XElement element, string name) =>
        (element.Elements().Named(name).FirstOrDefault()?.Value
            ?? element.Attributes().FirstOrDefault(attribute => attribute.Name.Is(name))?.Value)?.Trim()
        is { Length: > 0 } text ? text : null;

    /// <summary>Null when the field is absent, or holds a placeholder such as "nan", "null" or "undefined".</summary>
    public static double? Number(this InputFile file, XElement element, string name)
    {
        if (element.Field(name) is not { } text)
            return null;

        // In some locales an app writes 0,5. A field holds one number, so a comma can only be a decimal mark.
        if (double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            return double.IsFinite(number) ? number : null;
        return NotANumber().IsMatch(text)
            ? null
            : throw file.Error(element, $"{name} is '{ImportWarnings.Excerpt(text)}'. Give a number, such as 0.25.");
    }

    private static XElement FromJson(InputFile file, string text)
    {
        // A call around the JSON, such as load_gml(...), is cut off. Its line ends stay, to keep the line numbers true.
        var json = FunctionCall().Match(text) is { Success: true } call
            ? new string('\n', call.ValueSpan.Count('\n')) + text[call.Length..].TrimEnd().TrimEnd(';').TrimEnd(')')
            : text;
        if (json.AsSpan().Count(',') > MaxElements)
            throw file.Error($"more values than the limit of {MaxElements:N0}. Simplify the artwork.");
        try
        {
            var options = new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = XmlFile.MaxDepth,
            };
            using var document = JsonDocument.Parse(json, options);
            var elementsLeft = MaxElements;
            var root = new XElement("json", Elements("item", document.RootElement));
            return root.Descendants().Named("gml").FirstOrDefault(gml => !gml.HasElements && gml.Value.Contains('<'))
                is { } wrapped ? XmlFile.Parse(file, wrapped.Value, MaxElements) : root;

            // A JSON array becomes a repeated element.
            IEnumerable<XElement> Elements(string name, JsonElement value) => value.ValueKind switch
            {
                _ when --elementsLeft < 0 => throw file.Error($"more values than the limit of {MaxElements:N0}."),
                JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Elements(name, item)),
                JsonValueKind.Object => [new XElement(name, value.EnumerateObject()
                    .SelectMany(field => Elements(NameOf(field.Name), field.Value)))],
                _ => [new XElement(name, value.ToString())],
            };
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var line = (int)((error as JsonException)?.LineNumber ?? 0) + 1;
            throw file.Error(line, $"not valid JSON: {error.Message.Split(" LineNumber")[0]} Save the tag again.");
        }
    }

    // Converters from XML mark what was an attribute with '@' or '-'.
    private static string NameOf(string key) =>
        XmlConvert.EncodeLocalName(key.TrimStart('@', '-')) is [_, ..] name ? name : "_";

    [GeneratedRegex(@"\A\s*[\w.]+\s*\(")]
    private static partial Regex FunctionCall();

    [GeneratedRegex(@"^[+-]?(nan|inf|null|undefined|1\.#(IND|INF|QNAN))", RegexOptions.IgnoreCase)]
    private static partial Regex NotANumber();
}
