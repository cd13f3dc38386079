using System.Xml.Linq;
using GtgActors.Planning.Artwork.Lettering;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Geometry;

namespace GtgActors.Reports.Shapes;

/// <summary>A picture of every shape of a library, filled and outlined on a grey wall, with its name.</summary>
internal static class SpecimenSheet
{
    private const int Columns = 9;

    // In pixels.
    private const int Cell = 180;
    private const int LetterHeight = 110;
    private const int Baseline = 135;
    private const int Margin = 12;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static XElement Of(ShapeLibrary library)
    {
        var width = Cell * Math.Min(Columns, library.Names.Count);
        var height = Cell * (((library.Names.Count - 1) / Columns) + 1);
        return Element(
            "svg",
            [("viewBox", $"0 0 {width} {height}"), ("width", width), ("height", height), ("font-family", "sans-serif")],
            Element("title", [], ShapeName.Printable(library.Name)),
            Element("rect", [("width", width), ("height", height), ("fill", "#c4c2bd")]),
            library.Names.Select((name, index) => Specimen(library, name, index)));
    }

    private static XElement Specimen(ShapeLibrary library, string name, int index)
    {
        var (glyph, style) = (library[name], new TextStyle());
        var box = glyph.Bounds;
        var scaleToFit = Math.Min((Cell - Margin) / box.Width, (Baseline - Margin) / Math.Abs(box.YMax));
        var scale = Math.Min(LetterHeight / library.LetterHeight, scaleToFit);
        var (row, column) = Math.DivRem(index, Columns);
        string Line(ImmutableArray<Point> points) =>
            "M" + string.Join(' ', points.Select(p => $"{(p.X - box.Centre.X) * scale:0.#},{-p.Y * scale:0.#}"));

        return Element(
            "g",
            [("transform", $"translate({(column * Cell) + (Cell / 2)} {(row * Cell) + Baseline})")],
            Element("path", [
                ("d", string.Concat(glyph.Face.Rings.Select(Line))),
                ("fill", style.FaceColours[index % style.FaceColours.Length].ToString())]),
            Element("path", [
                ("d", string.Concat(glyph.Outlines.Select(outline => Line(outline.Points)))),
                ("fill", "none"), ("stroke", style.OutlineColour.ToString()), ("stroke-width", 3.5),
                ("stroke-linecap", "round"), ("stroke-linejoin", "round")]),
            Element("text", [("y", 36), ("text-anchor", "middle"), ("font-size", 14)], ShapeName.InText(name)));
    }

    private static XElement Element(string name, (string Name, object Value)[] attributes, params object[] content) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)), content);
}
