using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Artwork.Reading;
using GtgActors.Planning.Formats;
using GtgActors.Planning.Paths;

namespace GtgActors.Planning.Artwork.Compositions;

/// <summary>Lays a composition's layers over one another, in metres from the frame's centre.</summary>
/// <param name="attachments">
/// The only files that it reads. It opens no path, since a composition may come from the network.
/// </param>
internal sealed class Composer(ArtReader reader, IEnumerable<NamedFile> attachments)
{
    public const int MaxPoints = 2_000_000;

    // A layer may be placed anywhere. Whether the result fits the robot is checked once, for the whole composition.
    private static readonly Box Anywhere = new(-1e6, -1e6, 1e6, 1e6);

    private readonly ILookup<string, NamedFile> files = attachments.ToLookup(file => file.Name);

    public Art Compose(CompositionFile composition)
    {
        var points = 0;
        var layers = composition.EachLayer((layer, _) =>
        {
            var art = Layer(composition, layer);
            Count(art.Rough);
            return art;
        });
        return new Art(Stacked(layers.Select(layer => layer.Rough)), scale =>
        {
            points = 0;
            return Stacked(composition.EachLayer((_, index) => Count(layers[index].Draw(scale))));
        });

        Drawing Count(Drawing drawing) => (points += drawing.Shapes.Sum(shape => shape.Points.Count())) <= MaxPoints
            ? drawing
            : throw new InputException($"more points in all than the limit of {MaxPoints:N0}. Split the job.");
    }

    /// <summary>
    /// The user's placement. Unless it gives a size, the composition's own size and place fill it in.
    /// </summary>
    public static Placement InItsOwnPlace(Art composed, Placement given)
    {
        var box = composed.Draw(1).Bounds!.Value;
        var placement = given.Clone();
        if (given.HasWidth || given.HasHeight)
            return placement;
        placement.Centre ??= new Vec2 { X = box.Centre.X, Y = box.Centre.Y };
        if (box.Width > box.Height)
            placement.Width = box.Width;
        else
            placement.Height = box.Height;
        return placement;
    }

    private static Drawing Stacked(IEnumerable<Drawing> layers) => new(
        [.. layers.SelectMany(layer => layer.Shapes)], [.. layers.SelectMany(layer => layer.Warnings).Distinct()]);

    private Art Layer(CompositionFile composition, CompositionLayer layer)
    {
        if (((bool[])[layer.HasText, layer.HasShape, layer.HasFile]).Count(given => given) != 1)
            throw new InputException("a layer shows one thing. Give it a text, a shape or a file.");
        if (layer.HasSize == (layer.HasWidth || layer.HasHeight))
            throw new InputException("a layer needs its size. Give either size = 1m, or width, height or both.");
        var colours = Colouring.Parse(layer.Face, layer.HasOutline ? layer.Outline : null);
        var art = layer.HasFile
            ? colours.Repaint(FromFile(composition, layer))
            : Art.Of(reader.Lettering(TextOf(composition, layer), colours));
        var placement = PlacementOf(layer);
        return art.Placed(drawing => Placing.Place(drawing, placement, Anywhere, 0));
    }

    private Art FromFile(CompositionFile composition, CompositionLayer layer)
    {
        if (layer.HasLibrary || layer.HasOverlap || layer.HasLineSpacing || layer.Align != TextAlignment.Unspecified)
            throw new InputException("library, overlap, line-spacing and align are not for a file. Leave them out.");
        var name = composition.NameOf(layer.File);
        var file = composition.CountBytes(InputFile.Of(files[name].FirstOrDefault() ?? throw new InputException(
            $"{name}: this file was not sent with the composition. Submit it with gtg, which gathers its files.")));
        return ArtReader.KindOf(file) == InputKind.Composition ? Compose(composition.Nested(file)) : reader.Read(file);
    }

    private TextInput TextOf(CompositionFile composition, CompositionLayer layer)
    {
        var text = new TextInput
        {
            Words = layer.HasText ? layer.Text : ShapeName.InText(layer.Shape.Trim()),
            Alignment = layer.Align,
        };
        if (layer.HasOverlap)
            text.Overlap = layer.Overlap;
        if (layer.HasLineSpacing)
            text.LineSpacing = layer.LineSpacing;
        if (!layer.HasLibrary)
            return text;
        if (files[composition.NameOf(layer.Library)].FirstOrDefault() is { } library)
            text.LibraryFile = library;
        else
            text.LibraryName = layer.Library;
        return text;
    }

    private static Placement PlacementOf(CompositionLayer layer)
    {
        var placement = new Placement
        {
            Centre = layer.At ?? new Vec2(),
            Rotation = double.DegreesToRadians(layer.Rotate),
            Flip = layer.Flip,
        };
        if (layer.HasSize || layer.HasWidth)
            placement.Width = layer.HasSize ? layer.Size : layer.Width;
        if (layer.HasSize || layer.HasHeight)
            placement.Height = layer.HasSize ? layer.Size : layer.Height;
        return placement;
    }
}
