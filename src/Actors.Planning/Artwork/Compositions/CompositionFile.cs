using Google.Protobuf;
using Google.Protobuf.Collections;
using GtgActors.Files.Hocon;
using GtgActors.Planning.Artwork.Alphabet;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Artwork.Reading;
using GtgActors.Planning.Formats;

namespace GtgActors.Planning.Artwork.Compositions;

/// <summary>A composition and the files that it names, each known by its path from the outermost composition.</summary>
public sealed class CompositionFile(InputFile file, string folder, int depth, CompositionFile.Totals totals)
{
    public const int MaxLayers = 200;
    public const int MaxDepth = 4;
    public const int MaxBytesInAll = 32 * InputFile.Megabyte;

    public IReadOnlyList<CompositionLayer> Layers { get; } = ReadLayers(file, depth, totals);

    public static CompositionFile Read(InputFile file) => new(file, "", 1, new Totals());

    /// <summary>Reads from disk every file that a composition names, to be attached to a request.</summary>
    /// <param name="file">The composition. Its name must be its path, since the other files are relative to it.</param>
    public static IEnumerable<NamedFile> Gather(InputFile file)
    {
        OrderedDictionary<string, ReadOnlyMemory<byte>> found = [];
        Read(file).Gather(Path.GetDirectoryName(file.Name) ?? "", found);
        return found.Select(named =>
            new NamedFile { Name = named.Key, Content = UnsafeByteOperations.UnsafeWrap(named.Value) });
    }

    /// <summary>The name of the attachment for a path that a layer gives.</summary>
    public string NameOf(string path) => path.Trim().Replace('\\', '/') is var plain && Path.IsPathRooted(plain)
        ? plain
        : folder + plain;

    /// <summary>Opens a composition that is a layer of this one.</summary>
    public CompositionFile Nested(InputFile inner) =>
        new(inner, inner.Name[..(inner.Name.LastIndexOf('/') + 1)], depth + 1, totals);

    /// <summary>Counts a file towards the limit on bytes. Every use counts, since every use reads it again.</summary>
    public InputFile CountBytes(InputFile used) => (totals.Bytes += used.Bytes.Length) <= MaxBytesInAll
        ? used
        : throw used.Error(
            $"the layers' files pass the limit of {MaxBytesInAll / InputFile.Megabyte} MB in all. Split the job.");

    /// <summary>Runs a step on each layer, and adds the layer's number to any error in the input.</summary>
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

    private static RepeatedField<CompositionLayer> ReadLayers(InputFile file, int depth, Totals totals)
    {
        if (depth > MaxDepth)
            throw file.Error($"compositions are nested deeper than the limit of {MaxDepth}. Does one name itself?");
        var composition = new Composition();
        new HoconBinder(file).Bind(HoconFile.Parse(file.AtMost(HoconFile.MaxBytes)), composition);
        if (composition.Layers.Count == 0)
            throw file.Error("there is nothing to paint. Give layers = [ { text = ATL, size = 1m } ].");
        if ((totals.Layers += composition.Layers.Count) > MaxLayers)
            throw file.Error($"more layers in all than the limit of {MaxLayers}. Split the job.");
        return composition.Layers;
    }

    private void Gather(string start, OrderedDictionary<string, ReadOnlyMemory<byte>> found) => EachLayer((layer, _) =>
    {
        if (layer.HasLibrary && layer.Library != BuiltInAlphabet.Name && NameOf(layer.Library) is var library
            && !found.ContainsKey(library) && Path.Exists(Path.Combine(start, library)))
        {
            var stored = LibraryFile.Read(Path.Combine(start, library)).ToStored();
            found[library] = CountBytes(new InputFile(library, stored)).Bytes;
        }

        if (!layer.HasFile)
            return layer;
        var name = NameOf(layer.File);
        var named = CountBytes(InputFile.Read(Path.Combine(start, name), MaxBytesInAll) with { Name = name });
        if (ArtReader.KindOf(named) == InputKind.Composition)
            Nested(named).Gather(start, found);
        found[name] = named.Bytes;
        return layer;
    });

    // Shared by the outermost composition and all those nested in it.
    public sealed class Totals
    {
        public int Layers { get; set; }

        public long Bytes { get; set; }
    }
}
