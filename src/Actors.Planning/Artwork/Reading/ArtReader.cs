using GtgActors.Planning.Artwork.Gml;
using GtgActors.Planning.Artwork.Lettering;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Artwork.Svg;
using GtgActors.Planning.Formats;

namespace GtgActors.Planning.Artwork.Reading;

/// <summary>Reads one piece of artwork, whether it is a whole job or a layer of a composition.</summary>
/// <param name="lineWidth">The width of the outline cap's line, in metres.</param>
public sealed class ArtReader(LibraryStore libraries, double lineWidth)
{
    private readonly Dictionary<NamedFile, ShapeLibrary> attached = new(ReferenceEqualityComparer.Instance);

    /// <exception cref="InputException">The file is not artwork.</exception>
    public static InputKind KindOf(InputFile file) =>
        InputKinds.Of(file) is (InputKind.Svg or InputKind.Gml or InputKind.Composition) and var kind
            ? kind
            : throw file.Error("this is not artwork. Give an SVG, a GML tag or a composition.");

    /// <summary>Reads an SVG or a GML tag.</summary>
    public Art Read(InputFile file) =>
        InputKinds.Of(file) == InputKind.Svg ? SvgReader.Read(file, lineWidth) : Art.Of(GmlReader.Read(file));

    public Drawing Lettering(TextInput text, Colouring colours)
    {
        var defaults = new TextStyle();
        return TextLayout.Compose(text.Words, LibraryOf(text), new TextStyle
        {
            FaceColours = colours.Faces ?? defaults.FaceColours,
            OutlineColour = colours.Outline ?? defaults.OutlineColour,
            Overlap = text.HasOverlap ? text.Overlap : defaults.Overlap,
            LineSpacing = text.HasLineSpacing ? text.LineSpacing : defaults.LineSpacing,
            Alignment = text.Alignment,
        });
    }

    private ShapeLibrary LibraryOf(TextInput text)
    {
        if (text.LibraryFile is not { } file)
            return libraries.OpenNamed(text.HasLibraryName ? text.LibraryName : null);
        if (!attached.TryGetValue(file, out var library))
            attached[file] = library = CapturedLibrary.Of(file.Name, LibraryFile.Read(InputFile.Of(file)).Shapes);
        return library;
    }
}
