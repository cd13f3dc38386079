using System.Text.RegularExpressions;

namespace GtgActors.Planning.Formats;

/// <summary>What a job's file holds.</summary>
public enum InputKind
{
    Unknown,
    Plan,
    Trajectory,
    Svg,
    Gml,
    Composition,
}

public static partial class InputKinds
{
    // Room for a licence and a DOCTYPE before the root element.
    private const int SniffedBytes = 1 << 16;

    /// <summary>Judges by content if that is clear, and else by extension. Any other text counts as a table.</summary>
    public static InputKind Of(InputFile file)
    {
        // A plan begins with its version, which Protobuf marks with a byte that no text starts with.
        if (file.Bytes.Span is [0x08, ..])
            return InputKind.Plan;
        var start = (file with { Bytes = file.Bytes[..Math.Min(file.Bytes.Length, SniffedBytes)] }).Text().TrimStart();
        var root = start.StartsWith('<') ? Root().Match(start).Groups["name"].Value.ToUpperInvariant() : "";
        return (root, Path.GetExtension(file.Name).ToUpperInvariant()) switch
        {
            ("SVG", _) => InputKind.Svg,
            ("GML" or "TAG", _) => InputKind.Gml,
            (_, ".PB") => InputKind.Plan,
            (_, ".SVG" or ".SVGZ" or ".GZ") when IsCompressed(file) => InputKind.Svg,
            _ when start.Contains('\0', StringComparison.Ordinal) => InputKind.Unknown,
            (_, ".SVG" or ".SVGZ") => InputKind.Svg,
            (_, ".GML") => InputKind.Gml,
            (_, ".CONF" or ".HOCON") => InputKind.Composition,
            ("", _) when Layers().IsMatch(start) => InputKind.Composition,
            (_, ".JSON") => InputKind.Gml,
            _ when Json().IsMatch(start) => InputKind.Gml,
            (not "", _) or (_, ".XML") => InputKind.Unknown,
            _ => InputKind.Trajectory,
        };
    }

    public static bool IsCompressed(InputFile file) => file.Bytes.Span is [0x1F, 0x8B, ..];

    [GeneratedRegex(@"\A(?>(?><!--.*?-->|<[?!]|[^<]+)*)<([\w.-]+:)?(?<name>[\w.-]+)", RegexOptions.Singleline)]
    private static partial Regex Root();

    [GeneratedRegex("""^[ \t{]*"?layers"?\s*[=:]\s*\[""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Layers();

    [GeneratedRegex(@"\A([\w.]+\s*\(\s*)?(\[\s*)?\{")]
    private static partial Regex Json();
}
