using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace GtgActors.Planning.Formats;

/// <summary>Parses a user's XML within limits. Internal entities are expanded, and no other file is opened.</summary>
internal static partial class XmlFile
{
    public const int MaxDepth = 128;
    public const int MaxEntityCharacters = 4_000_000;
    private const int MaxAttributes = 500;
    private const int DeclarationBytes = 200;

    /// <summary>The file's text, in the encoding that it declares when it is not Unicode.</summary>
    public static string Text(InputFile file)
    {
        var bytes = file.Bytes.Span;
        var declared = Declaration()
            .Match(Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, DeclarationBytes)]));
        return declared.Success && !System.Text.Unicode.Utf8.IsValid(bytes)
            && CodePagesEncodingProvider.Instance.GetEncoding(declared.Groups["name"].Value) is { } encoding
            ? encoding.GetString(bytes)
            : file.Text();
    }

    /// <param name="file">The file that error messages name.</param>
    /// <returns>The root, with line numbers.</returns>
    public static XElement Parse(InputFile file, string text, int maxElements)
    {
        if (string.IsNullOrWhiteSpace(text))
            throw file.Error("this file is empty. Save the artwork again.");
        try
        {
            Check(file, text, maxElements);
            using var reader = Open(text);
            return XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
        }
        catch (XmlException error) when (error.Message.Contains(
            nameof(XmlReaderSettings.MaxCharactersFromEntities), StringComparison.Ordinal))
        {
            throw TooMuchText(file);
        }
        catch (XmlException error)
        {
            throw file.Error(
                $"not well-formed XML: {error.Message} Save it again from the program that made it.", error);
        }
    }

    /// <summary>An error at the element's line, where it has one.</summary>
    public static InputException Error(this InputFile file, XObject place, string problem) =>
        place is IXmlLineInfo { LineNumber: > 0 and var line } ? file.Error(line, problem) : file.Error(problem);

    // Files that were pasted from a web page often lack the xlink prefix, or have blanks before their declaration.
    private static XmlReader Open(string text)
    {
        var names = new XmlNamespaceManager(new NameTable());
        names.AddNamespace("xlink", "http://www.w3.org/1999/xlink");
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            MaxCharactersFromEntities = MaxEntityCharacters,
            IgnoreComments = true,
            IgnoreWhitespace = true,
        };
        var body = LateDeclaration().IsMatch(text) ? text.TrimStart() : text;
        return XmlReader.Create(new StringReader(body), settings, new XmlParserContext(null, names, null, default));
    }

    // A first pass that builds nothing, so that a refusal costs little memory.
    private static void Check(InputFile file, string text, int maxElements)
    {
        if (ExternalEntity().Match(text) is { Success: true } entity)
        {
            throw file.Error(text.AsSpan(0, entity.Index).Count('\n') + 1,
                "this entity stands for another file, and no other file is ever opened. Write its content out.");
        }

        using var reader = Open(text);
        var elements = 0;
        var charactersLeft = (long)text.Length + MaxEntityCharacters;
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Whitespace || reader.NodeType == XmlNodeType.EndElement)
                continue;
            if (reader.NodeType != XmlNodeType.Text && ++elements > maxElements)
                throw At($"more elements than the limit of {maxElements:N0}. Simplify the artwork.");
            if (reader.Depth > MaxDepth)
                throw At($"nested deeper than the limit of {MaxDepth}. Ungroup the artwork.");
            if (reader.AttributeCount > MaxAttributes)
                throw At($"this element has more attributes than the limit of {MaxAttributes}.");

            // Attributes are counted too, since a DOCTYPE can give every element a long default attribute.
            while (reader.MoveToNextAttribute())
                charactersLeft -= reader.Name.Length + reader.Value.Length;
            if (charactersLeft < 0)
                throw TooMuchText(file);
        }

        InputException At(string problem) => file.Error(((IXmlLineInfo)reader).LineNumber, problem);
    }

    private static InputException TooMuchText(InputFile file) => file.Error(
        $"its DOCTYPE's entities expand past the limit of {MaxEntityCharacters:N0} characters. Save it without them.");

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["'](?<name>[\w.-]+)""")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^\s+<\?xml\s")]
    private static partial Regex LateDeclaration();

    [GeneratedRegex(@"<!ENTITY\s+(%\s+)?[^\s<]+\s+(SYSTEM|PUBLIC)\s")]
    private static partial Regex ExternalEntity();
}
