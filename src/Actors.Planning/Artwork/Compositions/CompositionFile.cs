using Google.Protobuf;
using GtgActors.Files;
using GtgActors.Files.Hocon;
using GtgActors.Planning.Artwork.Alphabet;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Artwork.Reading;
using GtgActors.Planning.Formats;

namespace GtgActors.Planning.Artwork.Compositions;

/// <summary>
/// A composition, and the files that it names. Those are known by their path from the first composition.
/// </summary>
internal sealed class CompositionFile
{
    public const int MaxLayers = 200;
    public const int MaxDepth = 4;
    public const int MaxBytesInAll = 32 * InputFile.Megabyte;

    private readonly InputFile file;
    private readonly string folder;
    private readonly int depth;
    private readonly Totals totals;

    private CompositionFile(InputFile file, string folder, int depth, Totals totals)
    {
        (this.file, this.folder, this.depth, this.totals) = (file, folder, depth, totals);
        if (depth > MaxDepth)
            throw file.Error($"compositions are nested deeper than the limit of {MaxDepth}. Does one name itself?");
        var composition = new Composition();
        new HoconBinder(file).Bind(HoconFile.Parse(file.AtMost(HoconFile.MaxBytes)), composition);
        Layers = composition.Layers;
        if (Layers.Count == 0)
            throw file.Error("there is nothing to paint. Give layers = [ { text = ATL, size = 1m } ].");
        if ((totals.Layers += Layers.Count) > MaxLayers)
            throw file.Error($"more layers in all than the limit of {MaxLayers}. Split the job.");
    }

    public IReadOnlyList<CompositionLayer> Layers { get; }

    public static CompositionFile Read(InputFile file) => new(file, "", 1, new Totals());

    /// <summary>Reads from this machine what a composition names, for a request to carry.</summary>
    /// <param name="file">Its name is its path.</param>
    public static IEnumerable<NamedFile> Gather(InputFile file)
    {
        OrderedDictionary<string, ReadOnlyMemory<byte>> found = [];
        Read(file).Gather(Path.GetDirectoryName(file.Name) ?? "", found);
        return found.Select(named =>
            new NamedFile { Name = named.Key, Content = UnsafeByteOperations.UnsafeWrap(named.Value) });
    }

    /// <summary>The name under which a request carries what a layer names.</summary>
    public string NameOf(string path) => path.Trim().Replace('\\', '/') is var plain && Path.IsPathRooted(plain)
        ? plain
        : folder + plain;

    /// <summary>A composition that this one names.</summary>
    public CompositionFile Inner(InputFile inner) =>
        new(inner, inner.Name[..(inner.Name.LastIndexOf('/') + 1)], depth + 1, totals);

    /// <summary>Counts a file each time that it is used, since it is read each time.</summary>
    public InputFile Counted(InputFile used) => (totals.Bytes += used.Bytes.Length) <= MaxBytesInAll
        ? used
        : throw used.Error(
            $"the layers' files pass the limit of {MaxBytesInAll / InputFile.Megabyte} MB in all. Split the job.");

    /// <summary>Runs a step on each layer, and says which layer a refusal is about.</summary>
    public List<T> EachLayer<T>(Func<CompositionLayer, int, T> step) => [.. Layers.Select((layer, index) =>
    {
        try
        {
            return step(layer, index);
        }
        catch (InputException error)
        {
            throw new InputException($"{file.Name}, layer {index + 1}: {error.Message}", error);
        }
    })];

    private void Gather(string start, OrderedDictionary<string, ReadOnlyMemory<byte>> found) => EachLayer((layer, _) =>
    {
        if (layer.HasLibrary && layer.Library != BuiltInAlphabet.Name && NameOf(layer.Library) is var library
            && !found.ContainsKey(library) && Path.Exists(Path.Combine(start, library)))
        {
            var stored = LibraryFile.Read(Path.Combine(start, library)).ToStored();
            found[library] = Counted(new InputFile(library, stored)).Bytes;
        }

        if (!layer.HasFile)
            return layer;
        var name = NameOf(layer.File);
        var named = Counted(InputFile.Read(Path.Combine(start, name), MaxBytesInAll) with { Name = name });
        if (ArtReader.KindOf(named) == InputKind.Composition)
            Inner(named).Gather(start, found);
        found[name] = named.Bytes;
        return layer;
    });

    private sealed class Totals
    {
        public int Layers { get; set; }

        public long Bytes { get; set; }
    }
}
