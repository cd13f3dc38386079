using System.Xml.Linq;

namespace GtgActors.Planning.Artwork.Gml;

/// <summary>
/// How a tag's coordinates map to the screen that it was written on. Apps disagree about this, so some are recognised
/// by name.
/// </summary>
/// <param name="Turn">1 when the top of the tag is towards +x, -1 when it is towards -x, and else 0.</param>
/// <param name="Size">What the width and the height are multiplied by, after the turn.</param>
internal sealed record GmlOrientation(int Turn, Point Size)
{
    // Coordinates are usually fractions of the screen, and can pass 1 a little. Larger ones are square pixels.
    private const double MaxFraction = 2;

    private static readonly Point Square = new(1, 1);
    private static readonly Point FirstIPhone = new(480, 320);

    /// <param name="maxCoordinate">The largest coordinate in the tag.</param>
    public static GmlOrientation Of(InputFile file, XElement tag, double maxCoordinate, ImportWarnings warnings)
    {
        var fields = tag.Descendants().Named("environment").Elements().ToList();
        var client = string.Concat(tag.Descendants().Named("client").Select(client => client.Field("name")))
            .Replace(" ", "", StringComparison.Ordinal);
        var up = Vector("up");
        if (up is { Y: > 0 } && up.Value.Y >= Math.Abs(up.Value.X))
            warnings.Add("Its up is (0, 1, 0), which apps use both ways. If the preview is upside down, add --flip.");

        // The first phone apps were used sideways, and did not record an up vector.
        var turn = up is { } known
            ? Math.Abs(known.X) > Math.Abs(known.Y) ? Math.Sign(known.X) : 0
            : MadeBy("DustTag", "FatTag") ? 1 : 0;
        var axesShareAUnit = maxCoordinate > MaxFraction || MadeBy("DustTag", "EyeWriter", "EyeSaver")
            || fields.Named("screenScale").Any();
        var bounds = Vector("screenBounds") is { X: > 0, Y: > 0 } given
            ? given
            : MadeBy("FatTag") ? FirstIPhone : Square;
        return new GmlOrientation(turn, axesShareAUnit ? Square : bounds / Math.Max(bounds.X, bounds.Y));

        bool MadeBy(params string[] apps) => apps.Any(app => client.Contains(app, StringComparison.OrdinalIgnoreCase));

        Point? Vector(string name) => fields.Named(name).FirstOrDefault() is { } vector
            ? new Point(file.Number(vector, "x") ?? 0, file.Number(vector, "y") ?? 0)
            : null;
    }

    /// <summary>The point with y up. In the file, y runs down the screen.</summary>
    public Point Upright(Point raw) => Turn == 0
        ? new Point(raw.X * Size.X, -raw.Y * Size.Y)
        : Turn * new Point(raw.Y * Size.X, raw.X * Size.Y);
}
