using System.Text.Json.Nodes;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Reports.Formats;

namespace GtgActors.Reports.Shapes;

/// <summary>What the subcommands of <c>gtg library</c> say.</summary>
public static class LibraryReport
{
    public static Report OfImport(ShapeLibrary library, LibraryFile source)
    {
        var json = JsonOf(library);
        json["imported"] = source.Shapes.Select(shape => shape.Name).ToJson();
        var count = Wording.Count(source.Shapes.Length, "shape");
        return new Report(json, [
            $"Imported {count} into '{library.Name}', which has: {library.Contents}",
            $"Paint with: gtg paint --text WORDS --library {library.Name}"]);
    }

    public static Report OfAll(List<ShapeLibrary> libraries)
    {
        var width = libraries.Max(library => library.Name.Length);
        return new Report(
            new JsonObject { ["libraries"] = libraries.Select(JsonOf).ToJson() },
            libraries.Select(library => $"{library.Name.PadRight(width)}  {Summary(library)}"));
    }

    /// <summary>Draws specimen.svg in the folder, and returns the table of the library's shapes.</summary>
    public static Report Write(ShapeLibrary library, string folder)
    {
        var sheet = Path.Combine(folder, "specimen.svg");
        File.WriteAllText(sheet, SpecimenSheet.Of(library));
        var rows = library.Names.Select(name => RowOf(name, library[name])).ToList();
        var json = JsonOf(library);
        json["details"] = rows.Select(row => row.Json).ToJson();
        json["specimen"] = sheet;
        return new Report(json, [
            $"{library.Name}: {Summary(library)}",
            "shape      strokes  width m  height m  outline m  time s  face m²",
            .. rows.SelectMany(row => row.Lines),
            $"Picture: {sheet}"]);
    }

    private static Report RowOf(string name, Glyph glyph)
    {
        var length = glyph.Outlines.Sum(outline => outline.Length);
        var duration = glyph.Outlines.Sum(outline => outline.Times[^1]);
        var json = new JsonObject
        {
            ["name"] = name,
            ["strokes"] = glyph.Outlines.Length,
            ["width_m"] = Math.Round(glyph.Bounds.Width, 4),
            ["height_m"] = Math.Round(glyph.Bounds.Height, 4),
            ["outline_m"] = Math.Round(length, 4),
            ["duration_s"] = Math.Round(duration, 3),
            ["face_m2"] = Math.Round(glyph.Face.Area(), 4),
        };
        return new Report(json, [
            $"{ShapeName.InText(name),-10} {glyph.Outlines.Length,7} {glyph.Bounds.Width,8:0.00} "
            + $"{glyph.Bounds.Height,9:0.00} {length,10:0.00} {duration,7:0.00} {glyph.Face.Area(),8:0.000}"]);
    }

    private static JsonObject JsonOf(ShapeLibrary library) => new()
    {
        ["name"] = library.Name,
        ["synthetic"] = library.IsSynthetic,
        ["letter_height_m"] = Math.Round(library.LetterHeight, 4),
        ["shapes"] = library.Names.ToJson(),
    };

    private static string Summary(ShapeLibrary library) =>
        $"{Wording.Count(library.Names.Count, "shape")}, {library.LetterHeight:0.00} m high"
        + (library.IsSynthetic ? ", built in and synthetic" : "");
}
