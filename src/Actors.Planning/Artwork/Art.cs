namespace GtgActors.Planning.Artwork;

/// <summary>
/// Artwork whose drawing depends on how large it is painted: a stroke is a line when the can's line covers it, and
/// an area when it is wider.
/// </summary>
/// <param name="Rough">An approximate drawing, from which the scale is chosen before the real one is made.</param>
/// <param name="Draw">Makes the drawing, given the metres on the wall per unit of <paramref name="Rough"/>.</param>
public sealed record Art(Drawing Rough, Func<double, Drawing> Draw)
{
    /// <summary>Artwork that is the same at any size.</summary>
    public static Art Of(Drawing drawing) => new(drawing, _ => drawing);

    /// <summary>Draws at the scale that <paramref name="place"/> will give, but does not apply the placement.</summary>
    /// <param name="place">Sizes, turns and moves a drawing, whatever its unit.</param>
    /// <param name="scale">A further enlargement that follows, such as that of an enclosing composition.</param>
    public Drawing DrawFor(Func<Drawing, Drawing> place, double scale = 1) =>
        Draw(scale * Spread(place(Rough)) / Spread(Rough));

    public Art Placed(Func<Drawing, Drawing> place) => new(place(Rough), scale => place(DrawFor(place, scale)));

    // The largest distance from the centroid: a measure of size that rotation does not change.
    private static double Spread(Drawing drawing)
    {
        var points = drawing.Shapes.SelectMany(shape => shape.Points).ToList();
        var middle = new Point(points.Average(point => point.X), points.Average(point => point.Y));
        return points.Max(middle.DistanceTo);
    }
}
