using GtgActors.Planning.Artwork.Libraries;

namespace GtgActors.Planning.Artwork.Lettering;

/// <summary>Lays out a text in a library's letters. Each letter is painted over the one before it.</summary>
internal static class TextLayout
{
    public const int MaxLength = 500;

    // In letter heights.
    private const double SpaceWidth = 0.3;
    private const double MaxRise = 0.03;
    private const int BandsPerLetter = 100;

    // In radians.
    private const double MaxLean = 0.045;

    // A narrow shape, such as a full stop, must not be hidden by its neighbour or slide under a T. So the overlap is a
    // share of at most twice the narrower shape's width, and at most half of that shape goes under an overhang.
    private const double FullOverlapWidths = 2;
    private const double MaxTuck = 0.5;

    /// <summary>The text at the library's own size, in metres with y up. The first baseline is y = 0.</summary>
    public static Drawing Compose(string text, ShapeLibrary library, TextStyle style)
    {
        if (text.Length > MaxLength)
            throw new InputException($"The text has {text.Length} characters, and the limit is {MaxLength}. Split it.");
        style.Check();
        var lines = GlyphLookup.Lines(text, library);
        List<Shape> shapes = [];
        foreach (var (row, glyphs) in lines.Index().Where(line => line.Item.Count > 0))
        {
            var line = SetLine(glyphs, shapes.Count, library, style);
            var box = line.Bounds!.Value;
            var x = style.Alignment switch
            {
                TextAlignment.Left => box.XMin,
                TextAlignment.Right => box.XMax,
                _ => box.Centre.X,
            };
            var origin = new Point(x, row * style.LineSpacing * library.LetterHeight);
            shapes.AddRange(line.Map(point => point - origin).Shapes);
        }

        var warnings = lines.SelectMany(line => line).SelectMany(glyph => glyph?.Warnings ?? []).Distinct();
        return new Drawing([.. shapes], [.. warnings]);
    }

    private static Drawing SetLine(List<Glyph?> glyphs, int lettersBefore, ShapeLibrary library, TextStyle style)
    {
        var height = library.LetterHeight;
        var bandHeight = Math.Max(height, glyphs.Max(glyph => glyph?.Bounds.Height ?? 0)) / BandsPerLetter;
        var placed = new Silhouette(bandHeight);
        List<Shape> shapes = [];
        Box? previous = null;
        var spaces = 0;
        foreach (var glyph in glyphs)
        {
            if (glyph is null)
            {
                spaces++;
                continue;
            }

            var shape = Letter(glyph, lettersBefore + shapes.Count, library, style);
            if (previous is { } before)
            {
                var box = BoundsOf(shape);
                var touching = placed.ShiftToTouch(new Silhouette(bandHeight).Add(shape));
                var boxToBox = before.XMax - box.XMin;
                var narrower = Math.Min(before.Width, box.Width);
                var gap = ((spaces * SpaceWidth) + Math.Max(0, -style.Overlap)) * height;
                var overlap = Math.Max(0, style.Overlap) * Math.Min(height, FullOverlapWidths * narrower);
                var shift = gap + (spaces > 0
                    ? Math.Max(touching, boxToBox)
                    : Math.Max(touching, boxToBox - (MaxTuck * narrower)) - overlap);
                shape = shape.Map(point => point + new Point(shift, 0));
            }

            placed.Add(shape);
            shapes.Add(shape);
            previous = BoundsOf(shape);
            spaces = 0;
        }

        return new Drawing([.. shapes], []);
    }

    private static Shape Letter(Glyph glyph, int index, ShapeLibrary library, TextStyle style)
    {
        Colour? face = style.FaceColours.IsEmpty ? null : style.FaceColours[index % style.FaceColours.Length];
        var shape = glyph.Coloured(face, style.OutlineColour);
        if (!library.IsSynthetic)
            return shape;

        // Synthetic letters alternately rise and lean. The two frequencies differ, so that no pattern shows.
        var centre = glyph.Bounds.Centre;
        var rise = new Point(0, -MaxRise * library.LetterHeight * Math.Cos(2.6 * index));
        return shape.Map(point => centre + rise + (point - centre).Rotated(MaxLean * Math.Cos(2.1 * index)));
    }

    private static Box BoundsOf(Shape shape) => Box.Around(shape.Points)!.Value;
}
