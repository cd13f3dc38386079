using System.CommandLine;
using System.Text.Json.Nodes;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Geometry;
using GtgActors.Reports.Shapes;

namespace GtgActors.Host.Commands;

/// <summary>gtg library import | list | show.</summary>
internal sealed class LibraryCommand : GtgCommand
{
    private readonly Terminal terminal;
    private readonly CommonOptions common = new();

    public LibraryCommand(Terminal terminal)
        : base("library", "Import and look at libraries of letters and shapes.")
    {
        this.terminal = terminal;
        Add(Import());
        Add(List());
        Add(Show());
    }

    private GtgCommand Import()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "An .npz, a stored library, a t,x,y,paint CSV named after its shape, or a folder of those.",
        };
        var name = CommonOptions.Text(
            "--name", "NAME", "The library to make or add to (default: the file's name).");
        var shape = CommonOptions.Text(
            "--shape", "NAME", "What to call the shape of one CSV (default: the file's name).");
        var replace = new Option<bool>("--replace")
        {
            Description = "Overwrite the library, or with CSV only the shapes of the same name.",
        };
        var command = new GtgCommand(
            "import", "Store a library, or add CSV shapes to one.", "gtg library import letters.npz --name mine")
        {
            file, name, shape, replace, common.Data, common.Json,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var source = LibraryFile.Read(path, parsed.GetValue(shape));
            var target = parsed.GetValue(name) ?? LibraryStore.NameFor(path);
            var library = Store(parsed).Import(source, target, parsed.GetValue(replace));
            var report = Describe(library);
            report["imported"] = Terminal.Strings(source.Shapes.Select(capture => capture.Name));
            Print(parsed, report, source.Shapes.SelectMany(capture => capture.Warnings), [
                $"Imported {Count(source.Shapes.Length)} into '{library.Name}', which has: {library.Contents}",
                $"Paint with: gtg paint --text WORDS --library {library.Name}"]);
        });
        return command;
    }

    private GtgCommand List()
    {
        var command = new GtgCommand("list", "List the libraries.", "gtg library list") { common.Data, common.Json };
        command.SetAction(parsed =>
        {
            var store = Store(parsed);
            List<ShapeLibrary> libraries = [];
            List<string> damaged = [];
            foreach (var name in store.Names)
            {
                try
                {
                    libraries.Add(store.OpenNamed(name));
                }
                catch (InputException error)
                {
                    damaged.Add(error.Message);
                }
            }

            var width = libraries.Max(library => library.Name.Length);
            Print(
                parsed,
                new JsonObject { ["libraries"] = new JsonArray([.. libraries.Select(Describe)]) },
                damaged,
                libraries.Select(library => $"{library.Name.PadRight(width)}  {Summary(library)}"));
        });
        return command;
    }

    private GtgCommand Show()
    {
        var name = new Argument<string>("NAME") { Description = "A library's name, or its path." };
        var command = new GtgCommand(
            "show", "List a library's shapes, and draw them all in specimen.svg.", "gtg library show bubble")
        {
            name, common.Data, common.Out, common.Json,
        };
        command.SetAction(parsed =>
        {
            var library = Store(parsed).Open(parsed.GetRequiredValue(name));
            var sheet = Path.Combine(common.OutFolder(parsed), "specimen.svg");
            File.WriteAllText(sheet, SpecimenSheet.Of(library).ToString());
            var rows = library.Names.Select(shape => ShapeRow.Of(shape, library[shape])).ToList();
            var report = Describe(library);
            report["details"] = new JsonArray([.. rows.Select(row => row.ToJson())]);
            report["specimen"] = sheet;
            Print(parsed, report, library.Names.SelectMany(shape => library[shape].Warnings), [
                $"{library.Name}: {Summary(library)}",
                ShapeRow.Header,
                .. rows.Select(row => row.ToString()),
                $"Picture: {sheet}"]);
        });
        return command;
    }

    private LibraryStore Store(ParseResult parsed) => new(common.DataFolder(parsed));

    private void Print(
        ParseResult parsed, JsonObject report, IEnumerable<string> warnings, IEnumerable<string> lines) =>
        terminal.Report(parsed.GetValue(common.Json), report, warnings, lines);

    private static JsonObject Describe(ShapeLibrary library) => new()
    {
        ["name"] = library.Name,
        ["synthetic"] = library.IsSynthetic,
        ["letter_height_m"] = Math.Round(library.LetterHeight, 4),
        ["shapes"] = Terminal.Strings(library.Names),
    };

    private static string Summary(ShapeLibrary library) =>
        $"{Count(library.Names.Count)}, {library.LetterHeight:0.00} m high"
        + (library.IsSynthetic ? ", built in and synthetic" : "");

    private static string Count(int shapes) => shapes == 1 ? "1 shape" : $"{shapes} shapes";

    private sealed record ShapeRow(
        string Name, int Strokes, Box Bounds, double Length, double Duration, double FaceArea)
    {
        public const string Header = "shape      strokes  width m  height m  outline m  time s  face m²";

        public static ShapeRow Of(string name, Glyph glyph) => new(
            name,
            glyph.Outlines.Length,
            glyph.Bounds,
            glyph.Outlines.Sum(outline => outline.Length),
            glyph.Outlines.Sum(outline => outline.Times[^1]),
            glyph.Face.Area());

        public JsonObject ToJson() => new()
        {
            ["name"] = Name,
            ["strokes"] = Strokes,
            ["width_m"] = Math.Round(Bounds.Width, 4),
            ["height_m"] = Math.Round(Bounds.Height, 4),
            ["outline_m"] = Math.Round(Length, 4),
            ["duration_s"] = Math.Round(Duration, 3),
            ["face_m2"] = Math.Round(FaceArea, 4),
        };

        public override string ToString() => $"{ShapeName.InText(Name),-10} {Strokes,7} {Bounds.Width,8:0.00} "
            + $"{Bounds.Height,9:0.00} {Length,10:0.00} {Duration,7:0.00} {FaceArea,8:0.000}";
    }
}
