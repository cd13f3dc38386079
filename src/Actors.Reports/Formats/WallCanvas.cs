namespace GtgActors.Reports.Formats;

/// <summary>Puts the wall, in metres with y up, on an SVG page, in millimetres with y down.</summary>
internal static class WallCanvas
{
    public const double PerMetre = 1000;

    // The page need not show a curve more exactly than this, in millimetres.
    private const double Tolerance = 0.5;

    public static Point OnPage(Point place) => new Point(place.X, -place.Y) * PerMetre;

    public static Box OnPage(Box box) => Box.Around(box.Corners.Select(OnPage))!.Value;

    public static IEnumerable<Point> OnPage(IEnumerable<Point> line) =>
        Polyline.Simplified([.. line.Select(OnPage)], Tolerance);

    /// <summary>A thousandth of a frame. Marks are sized in it, so that a large frame reads like a small one.</summary>
    public static double UnitOf(double frameSide) => frameSide * PerMetre / 1000;

    /// <summary>An SVG file of the wall, with a margin around it and a caption below it.</summary>
    public static string Document(Box wall, double unit, string caption, params object?[] content)
    {
        var drawn = OnPage(wall);
        var page = drawn.Grown(30 * unit) with { YMax = drawn.YMax + (70 * unit) };
        var below = new Point(drawn.Centre.X, drawn.YMax + (44 * unit));
        return Svg.Document(
            page, "#fbfaf7", [.. content, Svg.Label(below, caption, ("font-size", 20 * unit), ("fill", "#39414d"))]);
    }
}
