using System.Xml.Linq;
using static GtgActors.Reports.Formats.Markup;

namespace GtgActors.Reports.Formats;

/// <summary>SVG shapes, on a page whose y runs down. Each takes the content of <see cref="Element"/>.</summary>
internal static class Svg
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    /// <summary>The text of a whole file. By default, its shapes are unfilled and its labels are centred.</summary>
    public static string Document(Box page, string background, params object?[] content)
    {
        var root = Element("svg", [
            ViewBox(page), ("fill", "none"), ("stroke-linecap", "round"), ("stroke-linejoin", "round"),
            ("font-family", "sans-serif"), ("text-anchor", "middle"), Rect(page, ("fill", background)), .. content]);
        foreach (var element in root.DescendantsAndSelf())
            element.Name = Namespace + element.Name.LocalName;
        return $"{root}\n";
    }

    public static (string, string) ViewBox(Box page) =>
        ("viewBox", $"{page.XMin:0.#} {page.YMin:0.#} {page.Width:0.#} {page.Height:0.#}");

    public static XElement Group(params object?[] content) => Element("g", content);

    public static XElement Rect(Box box, params object?[] content) =>
        Element("rect", [("x", box.XMin), ("y", box.YMin), ("width", box.Width), ("height", box.Height), .. content]);

    public static XElement Circle(Point centre, double radius, params object?[] content) =>
        Element("circle", [("cx", centre.X), ("cy", centre.Y), ("r", radius), .. content]);

    public static XElement Label(Point at, string words, params object?[] content) =>
        Element("text", [("x", at.X), ("y", at.Y), words, .. content]);

    public static XElement Line(IEnumerable<Point> points, params object?[] content) =>
        Element("polyline", [("points", Coordinates(points)), .. content]);

    public static XElement Polygon(IEnumerable<Point> points, params object?[] content) =>
        Element("polygon", [("points", Coordinates(points)), .. content]);

    /// <summary>Several polylines as one path.</summary>
    public static XElement Lines(IEnumerable<IEnumerable<Point>> lines, params object?[] content) =>
        Element("path", [("d", string.Concat(lines.Select(line => $"M{Coordinates(line)}"))), .. content]);

    private static string Coordinates(IEnumerable<Point> points) =>
        string.Join(' ', points.Select(point => $"{point.X:0.#},{point.Y:0.#}"));
}
