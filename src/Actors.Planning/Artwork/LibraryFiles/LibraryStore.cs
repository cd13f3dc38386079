using System.Text.RegularExpressions;
using GtgActors.Planning.Artwork.Alphabet;
using GtgActors.Planning.Artwork.Libraries;

namespace GtgActors.Planning.Artwork.LibraryFiles;

/// <summary>The built-in alphabet, and the libraries that have been imported into a data folder.</summary>
public sealed partial class LibraryStore(string dataFolder)
{
    private const int MaxNameLength = 64;

    private string Folder => Path.Combine(dataFolder, "libraries");

    /// <summary>The built-in alphabet first, then the imported libraries.</summary>
    public ImmutableArray<string> Names =>
    [
        BuiltInAlphabet.Name,
        .. (Directory.Exists(Folder) ? Directory.GetFiles(Folder, $"*{LibraryFile.Extension}") : [])
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .Where(IsImported)
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>A valid library name, made from the name of a file or folder.</summary>
    public static string NameFor(string path)
    {
        var stem = Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        var name = NotForNames().Replace(stem, "-").Trim('-');
        return name[..Math.Min(name.Length, MaxNameLength)];
    }

    /// <summary>Opens a library by name, or else by path; null gives the built-in alphabet.</summary>
    public ShapeLibrary Open(string? nameOrPath) =>
        nameOrPath is not null && !IsBuiltIn(nameOrPath) && !IsImported(nameOrPath) && Path.Exists(nameOrPath)
            ? CapturedLibrary.Of(nameOrPath, LibraryFile.Read(nameOrPath).Shapes)
            : OpenNamed(nameOrPath);

    /// <summary>As <see cref="Open"/>, but never by path: for names that come from the network.</summary>
    public ShapeLibrary OpenNamed(string? name)
    {
        if (name is null || IsBuiltIn(name))
            return BuiltInAlphabet.Library;
        return IsImported(name)
            ? CapturedLibrary.Of(name.ToLowerInvariant(), LibraryFile.Read(PathOf(name)).Shapes)
            : throw new InputException(
                $"{name}: no such library or file. Check the path, or use one of: {string.Join(", ", Names)}.");
    }

    /// <summary>
    /// Stores a whole library under a new name, or adds single shapes to a library. An existing library or shape is
    /// overwritten only with <paramref name="replace"/>.
    /// </summary>
    public ShapeLibrary Import(LibraryFile source, string name, bool replace)
    {
        if (!IsName(name))
        {
            throw new InputException($"'{name}' cannot name a library. Give --name up to {MaxNameLength} letters, "
                + "digits, '-' and '_'.");
        }

        if (IsBuiltIn(name))
            throw new InputException($"'{name}' is the built-in alphabet, which cannot change. Give another --name.");
        using var importLock = LockForImport();
        var library = IsImported(name) ? Merged(source, name, replace) : source;
        AtomicFile.Write(PathOf(name), library.ToStored());
        return CapturedLibrary.Of(name.ToLowerInvariant(), library.Shapes);
    }

    private static bool IsBuiltIn(string name) => name.Equals(BuiltInAlphabet.Name, StringComparison.OrdinalIgnoreCase);

    private static bool IsName(string name) => name.Length is > 0 and <= MaxNameLength && !NotForNames().IsMatch(name);

    private LibraryFile Merged(LibraryFile source, string name, bool replace)
    {
        if (source.IsWhole)
        {
            return replace
                ? source
                : throw new InputException($"The library '{name}' exists. Give another --name, or --replace it.");
        }

        var old = LibraryFile.Read(PathOf(name)).Shapes;
        var clashes = old.Select(shape => shape.Name).Intersect(source.Shapes.Select(shape => shape.Name)).ToList();
        if (clashes.Count > 0 && !replace)
        {
            throw new InputException($"The library '{name}' already has {string.Join(' ', clashes)}. "
                + "Give another --name, or --replace to overwrite those shapes.");
        }

        var kept = old.ExceptBy(clashes, shape => shape.Name);
        return source with { Shapes = LibraryLimits.Checked(name, kept.Concat(source.Shapes)) };
    }

    // Two imports at once would each add to the old library, and one's shapes would be lost. So the second one fails.
    private FileStream LockForImport()
    {
        try
        {
            Directory.CreateDirectory(Folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{Folder}: cannot make this folder. Check --data. {error.Message}", error);
        }

        return File.Open(Path.Combine(Folder, "import.lock"), FileMode.Append, FileAccess.Write, FileShare.None);
    }

    private bool IsImported(string name) => IsName(name) && !IsBuiltIn(name) && File.Exists(PathOf(name));

    // In lower case, so that a name means the same on every file system.
    private string PathOf(string name) => Path.Combine(Folder, name.ToLowerInvariant() + LibraryFile.Extension);

    [GeneratedRegex(@"[^\p{L}\p{Nd}_-]+")]
    private static partial Regex NotForNames();
}
