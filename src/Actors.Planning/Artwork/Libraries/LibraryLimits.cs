namespace GtgActors.Planning.Artwork.Libraries;

/// <summary>How much a library may hold.</summary>
internal static class LibraryLimits
{
    public const int MaxMegabytes = 64;
    public const int MaxBytes = MaxMegabytes * InputFile.Megabyte;
    public const int MaxShapes = 1000;
    public const int MaxShapeSamples = 50_000;
    public const int MaxShapeStrokes = 200;

    /// <summary>At 25 bytes a sample, a full library is stored within <see cref="MaxBytes"/>.</summary>
    public const int MaxSamples = 2_000_000;

    /// <summary>The shapes in order of name. It stops reading them as soon as a limit is passed.</summary>
    public static ImmutableArray<ShapeCapture> Checked(string source, IEnumerable<ShapeCapture> shapes)
    {
        var byName = new SortedDictionary<string, ShapeCapture>(StringComparer.Ordinal);
        var samples = 0;
        foreach (var shape in shapes)
        {
            if (!byName.TryAdd(shape.Name, shape))
                throw new InputException($"{source}: two shapes are called '{shape.Name}'. Rename or remove one.");
            samples += shape.Samples.Points.Length;
            if (byName.Count > MaxShapes || samples > MaxSamples)
            {
                throw new InputException(
                    $"{source}: more than the limit of {MaxShapes} shapes or {MaxSamples:N0} samples. Split it.");
            }
        }

        return byName.Count > 0
            ? [.. byName.Values]
            : throw new InputException($"{source}: no shapes here. Give an .npz, a CSV file or a folder of CSV files.");
    }
}
