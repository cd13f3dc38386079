namespace GtgActors.Planning.Files;

/// <summary>What a job's file holds.</summary>
internal enum InputKind
{
    Unknown,
    Plan,
    Trajectory,
}

internal static class InputKinds
{
    private const int SniffedBytes = 1024;

    /// <summary>By content where that is plain, and else by extension. A table may have any name.</summary>
    public static InputKind Of(InputFile file)
    {
        // A plan begins with its version, which Protobuf marks with a byte that no text starts with.
        if (file.Bytes.Span is [0x08, ..])
            return InputKind.Plan;
        var start = (file with { Bytes = file.Bytes[..Math.Min(file.Bytes.Length, SniffedBytes)] }).Text().TrimStart();
        return Path.GetExtension(file.Name).ToUpperInvariant() switch
        {
            ".PB" => InputKind.Plan,
            _ when start is ['<' or '{', ..] || start.Contains('\0', StringComparison.Ordinal) => InputKind.Unknown,
            ".SVG" or ".GML" or ".XML" or ".JSON" or ".CONF" or ".HOCON" => InputKind.Unknown,
            _ => InputKind.Trajectory,
        };
    }
}
