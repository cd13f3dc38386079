namespace GtgActors.Planning.Artwork.Libraries;

/// <summary>A library's shape before it has colours: in metres, with its baseline at y = 0.</summary>
public sealed record Glyph(Region Face, ImmutableArray<Trace> Outlines, ImmutableArray<string> Warnings)
{
    public Box Bounds => Box.Around(Outlines.SelectMany(outline => outline.Points))!.Value;

    /// <summary>The glyph as a layer of a drawing; without a face colour it is not filled.</summary>
    public Shape Coloured(Colour? face, Colour outline) =>
        new(face is null ? Region.Empty : Face, face ?? outline, Outlines, outline);
}

/// <summary>Named shapes of timed outlines. Each is built when it is first asked for.</summary>
public sealed class ShapeLibrary(
    string name, double letterHeight, IEnumerable<(string Name, Func<Glyph> Build)> shapes)
{
    private readonly OrderedDictionary<string, Lazy<Glyph>> glyphs =
        new(shapes.Select(shape => KeyValuePair.Create(shape.Name, new Lazy<Glyph>(shape.Build))));

    public string Name => name;

    /// <summary>The height of a capital, in metres.</summary>
    public double LetterHeight => letterHeight;

    /// <summary>Whether a program drew the shapes. They then lack a hand's unevenness, which the layout adds.</summary>
    public bool IsSynthetic { get; init; }

    public IReadOnlyList<string> Names => glyphs.Keys;

    /// <summary>The names of all shapes as they are typed in a text, for error messages.</summary>
    public string Contents => string.Join(' ', Names.Select(ShapeName.InText));

    public Glyph this[string shape] => glyphs[shape].Value;

    public Glyph? Find(string shape) => glyphs.TryGetValue(shape, out var glyph) ? glyph.Value : null;
}
