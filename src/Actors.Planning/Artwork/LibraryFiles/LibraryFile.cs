using Google.Protobuf;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Artwork.LibraryFiles.Numpy;
using GtgActors.Planning.Formats;

namespace GtgActors.Planning.Artwork.LibraryFiles;

/// <summary>The shapes in an .npz, a stored library, a CSV file or a folder of CSV files.</summary>
/// <param name="IsWhole">Whether the source is a complete library. CSV files are not: they are single shapes.</param>
public sealed record LibraryFile(ImmutableArray<ShapeCapture> Shapes, bool IsWhole)
{
    public const string Extension = ".pb";
    private const uint FormatVersion = 1;

    /// <param name="shapeName">What to call the shape of a single CSV file, if not by the file's name.</param>
    public static LibraryFile Read(string path, string? shapeName = null)
    {
        if (!Directory.Exists(path))
            return Read(InputFile.Read(path, LibraryLimits.MaxBytes), shapeName);
        if (shapeName is not null)
            throw NotOneShape(path);

        // These options also pass over hidden files, such as the ._A.csv that macOS leaves beside A.csv.
        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        var shapes = Directory.EnumerateFiles(path, "*.csv", options)
            .Order(StringComparer.Ordinal)
            .Select(csv => ReadCsv(InputFile.Read(csv, LibraryLimits.MaxBytes), null));
        return new LibraryFile(LibraryLimits.Checked(path, shapes), IsWhole: false);
    }

    public static LibraryFile Read(InputFile file, string? shapeName = null)
    {
        // Protobuf writes the version first, as field 1, and no text starts with that byte.
        var isStored = file.Bytes.Span is [0x08, ..] || HasExtension(file, Extension);
        if (!isStored && !NpzFile.IsZip(file) && !HasExtension(file, ".npz"))
            return new LibraryFile([ReadCsv(file, shapeName)], IsWhole: false);
        if (shapeName is not null)
            throw NotOneShape(file.Name);
        return new LibraryFile(isStored ? ReadStored(file) : NpzFile.Read(file), IsWhole: true);
    }

    public byte[] ToStored() => new StoredLibrary
    {
        FormatVersion = FormatVersion,
        ShapeCount = (uint)Shapes.Length,
        Shapes =
        {
            Shapes.Select(shape => new StoredShape
            {
                Name = shape.Name,
                T = { shape.Samples.Times },
                X = { shape.Samples.Points.Select(point => point.X) },
                Y = { shape.Samples.Points.Select(point => point.Y) },
                Paint = { shape.Samples.Paint },
            }),
        },
    }.ToByteArray();

    private static ShapeCapture ReadCsv(InputFile file, string? name) =>
        ShapeCapture.Of(file, name ?? Path.GetFileNameWithoutExtension(file.Name), TimedPointsCsv.Read(file));

    private static ImmutableArray<ShapeCapture> ReadStored(InputFile file)
    {
        const string Damaged = "not a stored library, or a damaged one. Delete it and import its source again.";
        StoredLibrary stored;
        try
        {
            stored = StoredLibrary.Parser.ParseFrom(file.Bytes.Span);
        }
        catch (InvalidProtocolBufferException error)
        {
            throw file.Error(Damaged, error);
        }

        if (stored.FormatVersion > FormatVersion)
            throw file.Error($"a newer gtg wrote this library, in format {stored.FormatVersion}. Update gtg.");
        if (stored.FormatVersion == 0 || stored.ShapeCount != stored.Shapes.Count || !stored.Shapes.All(IsComplete))
            throw file.Error(Damaged);
        return LibraryLimits.Checked(file.Name, stored.Shapes.Select(shape => ShapeCapture.Of(
            file,
            shape.Name,
            new TimedPoints([.. shape.T], [.. shape.X.Zip(shape.Y, (x, y) => new Point(x, y))], [.. shape.Paint]))));
    }

    private static bool IsComplete(StoredShape shape) =>
        shape.X.Count == shape.T.Count
        && shape.Y.Count == shape.T.Count
        && (shape.Paint.Count == 0 || shape.Paint.Count == shape.T.Count);

    private static bool HasExtension(InputFile file, string extension) =>
        file.Name.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static InputException NotOneShape(string source) =>
        new($"{source}: --shape names the shape of one CSV file, and this is not one. Leave it out.");
}
