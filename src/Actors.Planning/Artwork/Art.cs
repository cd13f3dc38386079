using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Artwork;

/// <summary>
/// Artwork whose drawing depends on how large it is painted: a stroke is a line when the can's line covers it, and
/// an area when it is wider.
/// </summary>
/// <param name="Rough">Good enough to measure, so that the scale can be chosen before anything is drawn.</param>
/// <param name="Draw">The drawing, for a scale in metres on the wall to one unit of <paramref name="Rough"/>.</param>
internal sealed record Art(Drawing Rough, Func<double, Drawing> Draw)
{
    /// <summary>Artwork that is the same at any size.</summary>
    public static Art Of(Drawing drawing) => new(drawing, _ => drawing);

    /// <summary>The drawing that suits a place, not yet put there.</summary>
    /// <param name="place">Sizes, turns and moves a drawing, whatever its unit.</param>
    /// <param name="scale">How much what holds that place is itself enlarged.</param>
    public Drawing DrawFor(Func<Drawing, Drawing> place, double scale = 1) =>
        Draw(scale * Spread(place(Rough)) / Spread(Rough));

    public Art Placed(Func<Drawing, Drawing> place) => new(place(Rough), scale => place(DrawFor(place, scale)));

    // A measure of size that turning does not change.
    private static double Spread(Drawing drawing)
    {
        var points = drawing.Shapes.SelectMany(shape => shape.Points).ToList();
        var middle = new Point(points.Average(point => point.X), points.Average(point => point.Y));
        return points.Max(middle.DistanceTo);
    }
}
