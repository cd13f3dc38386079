using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Reports.Shapes;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg library</c>: imports, lists and shows libraries of letters and shapes.</summary>
internal static class LibraryCommand
{
    public static readonly Option<string> Target = Text(
        "--name", "NAME", "The library to make or add to (default: the file's name).");

    private static readonly Argument<string> Source = Required(
        "FILE", "An .npz, a stored library, a t,x,y,paint CSV named after its shape, or a folder of those.");
    private static readonly Option<string> Shape = Text(
        "--shape", "NAME", "What to call the shape of one CSV (default: the file's name).");
    private static readonly Option<bool> Replace = Flag(
        "--replace", "Overwrite the library, or with CSV only the shapes of the same name.");
    private static readonly Argument<string> Shown = Required("NAME", "A library's name, or its path.");

    public static Command Create() =>
        new GtgCommand("library", "Import and look at libraries of letters and shapes.").With(
            new GtgCommand(
                    "import", "Store a library, or add CSV shapes to one.",
                    "gtg library import letters.npz --name mine")
                .With(Source, Target, Shape, Replace, DataOption, JsonOption)
                .Runs(Import),
            new GtgCommand("list", "List the libraries.", "gtg library list").With(DataOption, JsonOption).Runs(List),
            new GtgCommand(
                    "show", "List a library's shapes, and draw them all in specimen.svg.", "gtg library show bubble")
                .With(Shown, DataOption, OutOption, JsonOption)
                .Runs(Show));

    private static int Import(CommandRun run)
    {
        var path = run.Get(Source);
        var source = LibraryFile.Read(path, run.Get(Shape));
        var library = run.Libraries.Import(source, run.Get(Target) ?? LibraryStore.NameFor(path), run.Get(Replace));
        return run.Show(LibraryReport.OfImport(library, source), source.Shapes.SelectMany(shape => shape.Warnings));
    }

    private static int List(CommandRun run)
    {
        List<ShapeLibrary> libraries = [];
        List<string> damaged = [];
        foreach (var name in run.Libraries.Names)
        {
            try
            {
                libraries.Add(run.Libraries.OpenNamed(name));
            }
            catch (InputException error)
            {
                damaged.Add(error.Message);
            }
        }

        return run.Show(LibraryReport.OfAll(libraries), warnings: damaged);
    }

    private static int Show(CommandRun run)
    {
        var library = run.Libraries.Open(run.Get(Shown));
        var warnings = library.Names.SelectMany(shape => library[shape].Warnings);
        return run.Show(LibraryReport.Write(library, run.MakeOutFolder()), warnings);
    }
}
