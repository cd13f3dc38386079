namespace GtgActors.Planning.Artwork;

/// <summary>The colours that the user chose for a piece of artwork. Where null, the artwork keeps its own.</summary>
/// <param name="Faces">The fill colours, used in rotation; empty for no fill.</param>
public sealed record Colouring(ImmutableArray<Colour>? Faces, Colour? Outline)
{
    public static Colouring Of(PlanRequest request)
    {
        return new Colouring(
            request.NoFace ? [] : request.FaceRgb.Count > 0 ? [.. request.FaceRgb.Select(Checked)] : null,
            request.HasOutlineRgb ? Checked(request.OutlineRgb) : null);

        static Colour Checked(uint rgb) => rgb <= 0xFFFFFF
            ? new Colour(rgb)
            : throw new InputException($"0x{rgb:X} is not a colour. Give 0xRRGGBB, without alpha.");
    }

    public static Colouring Parse(IEnumerable<string> faces, string? outline) => new(
        faces.SelectMany(face => face.Split(',', StringSplitOptions.TrimEntries)).ToList() switch
        {
            [] => null,
            [var only] when only.Equals("none", StringComparison.OrdinalIgnoreCase) => [],
            var names => [.. names.Select(Colour.Parse)],
        },
        outline is null ? null : Colour.Parse(outline));

    /// <summary>
    /// The face colours replace those of the areas, in the order in which these first appear. The outline colour
    /// replaces that of the lines, and draws a line round each area.
    /// </summary>
    public Art Repaint(Art art) => new(art.Rough, scale => Repaint(art.Draw(scale)));

    private Drawing Repaint(Drawing drawing)
    {
        var order = drawing.Shapes.Where(shape => !shape.Face.IsEmpty).Select(shape => shape.FaceColour).Distinct()
            .Index().ToDictionary(colour => colour.Item, colour => colour.Index);
        return drawing with { Shapes = [.. drawing.Shapes.Select(shape => Filled(Outlined(shape)))] };

        Shape Filled(Shape shape) => Faces switch
        {
            [] => shape with { Face = Region.Empty },
            { } faces when !shape.Face.IsEmpty =>
                shape with { FaceColour = faces[order[shape.FaceColour] % faces.Length] },
            _ => shape,
        };
    }

    // An area that is left unfilled keeps its border, or it would vanish.
    private Shape Outlined(Shape shape) => shape.Outlines.IsEmpty && (Outline is not null || Faces is [])
        ? shape with
        {
            Outlines = [.. shape.Face.Borders.Select(border => Trace.Untimed(border))],
            OutlineColour = Outline ?? shape.FaceColour,
        }
        : shape with { OutlineColour = Outline ?? shape.OutlineColour };
}
