using System.Xml.Linq;
using GtgActors.Planning.Artwork.Lettering;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Reports.Formats;
using static GtgActors.Reports.Formats.Svg;

namespace GtgActors.Reports.Shapes;

/// <summary>A picture of every shape of a library, filled and outlined on a grey wall, with its name.</summary>
internal static class SpecimenSheet
{
    private const int Columns = 9;

    // In pixels.
    private const int Cell = 180, LetterHeight = 110, Baseline = 135, Margin = 12;

    public static string Of(ShapeLibrary library)
    {
        var width = Cell * Math.Min(Columns, library.Names.Count);
        var height = Cell * (((library.Names.Count - 1) / Columns) + 1);
        return Document(
            new Box(0, 0, width, height), "#c4c2bd", ("width", width), ("height", height),
            Markup.Element("title", ShapeName.Printable(library.Name)),
            library.Names.Select((name, index) => Specimen(library, name, index)));
    }

    private static XElement Specimen(ShapeLibrary library, string name, int index)
    {
        var glyph = library[name];
        var style = new TextStyle();
        var box = glyph.Bounds;
        var scaleToFit = Math.Min((Cell - Margin) / box.Width, (Baseline - Margin) / Math.Abs(box.YMax));
        var scale = Math.Min(LetterHeight / library.LetterHeight, scaleToFit);
        var (row, column) = Math.DivRem(index, Columns);
        IEnumerable<Point> InCell(ImmutableArray<Point> points) =>
            points.Select(point => new Point(point.X - box.Centre.X, -point.Y) * scale);

        return Group(
            ("transform", $"translate({(column * Cell) + (Cell / 2)} {(row * Cell) + Baseline})"),
            Lines(glyph.Face.Rings.Select(InCell), ("fill", $"{style.FaceColours[index % style.FaceColours.Length]}")),
            Lines(
                glyph.Outlines.Select(outline => InCell(outline.Points)),
                ("stroke", $"{style.OutlineColour}"), ("stroke-width", 3.5)),
            Label((0, 36), ShapeName.InText(name), ("font-size", 14), ("fill", "black")));
    }
}
