namespace GtgActors.Planning.Artwork;

/// <summary>One layer of a drawing: a face to fill, then outlines over it. Either may be empty.</summary>
public sealed record Shape(Region Face, Colour FaceColour, ImmutableArray<Trace> Outlines, Colour OutlineColour)
{
    public IEnumerable<Point> Points =>
        Face.Rings.SelectMany(ring => ring).Concat(Outlines.SelectMany(outline => outline.Points));

    public Shape Map(Func<Point, Point> map) =>
        this with { Face = Face.Map(map), Outlines = [.. Outlines.Select(outline => outline.Map(map))] };
}

/// <summary>What to paint: shapes from the bottom layer to the top, with warnings of what the import changed.</summary>
public sealed record Drawing(ImmutableArray<Shape> Shapes, ImmutableArray<string> Warnings)
{
    public Box? Bounds => Box.Around(Shapes.SelectMany(shape => shape.Points));

    public Drawing WithWarning(string warning) => this with { Warnings = Warnings.Add(warning) };

    public Drawing Map(Func<Point, Point> map) => this with { Shapes = [.. Shapes.Select(shape => shape.Map(map))] };
}
