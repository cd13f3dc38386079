using System.Numerics;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Capture;
using GtgActors.Reports.Formats;
using GtgActors.Reports.Shapes;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg capture</c>: inspects a motion-capture take, or turns it into library shapes.</summary>
internal static class CaptureCommand
{
    private static readonly Argument<string> TakeFile = Required("MOTIVE.csv", "A take that Motive exported as CSV.");
    private static readonly Option<string> Can = Text(
        "--can", "NAMES", "A rigid body, or markers: ORIGIN,X,Y[,SPARE] (default: the body that moves furthest).");
    private static readonly Option<string> Surface = Text(
        "--surface", "NAMES",
        "A rigid body, or markers: BOTTOM-LEFT,BOTTOM-RIGHT,TOP-LEFT[,SPARE] (default: the other body).");
    private static readonly Option<string> Nozzle = Text(
        "--nozzle", "X,Y,Z", "The nozzle in the can's frame, such as 0,95mm,-30mm.");
    private static readonly Option<bool> ZUp = Flag("--z-up", "The room's z axis is up, and not its y axis.");
    private static readonly Option<bool> Mirror = Flag("--mirror", "Look at the surface from its other side.");
    private static readonly Option<bool> Relabel = Flag("--relabel", "Overwrite the annotation file with a new guess.");
    private static readonly Option<bool> Replace = Flag(
        "--replace", "Overwrite the library's shapes of the same name.");
    private static readonly Option<string[]> Shapes = new("--shapes", "--shape")
    {
        Description = "The shapes in the order painted, such as A B C (default: one, with the file's name).",
        HelpName = "NAME",
        AllowMultipleArgumentsPerToken = true,
    };

    public static Command Create() => new GtgCommand("capture", "Read motion capture from OptiTrack Motive.").With(
        new GtgCommand("inspect", "Say what an export holds.", "gtg capture inspect take.csv")
            .With(TakeFile, JsonOption)
            .Runs(Inspect),
        new GtgCommand(
                "import", "Turn a take of someone painting into library shapes.",
                "gtg capture import take.csv --name mine --shapes A B C")
            .With(TakeFile, Can, Surface, Nozzle, ZUp, Mirror, Shapes, Relabel, LibraryCommand.Target, Replace)
            .With(OutOption, DataOption, JsonOption)
            .Runs(Import));

    private static int Inspect(CommandRun run)
    {
        var take = MotiveCsv.Read(run.Get(TakeFile));
        return run.Show(TakeReport.Of(take), take.Warnings);
    }

    private static int Import(CommandRun run)
    {
        var take = MotiveCsv.Read(run.Get(TakeFile));
        var path = NozzlePath.Of(take, Setup(run));
        var stem = LibraryStore.NameFor(take.File.Name) is { Length: > 0 } own ? own : "take";
        var prefix = Path.Combine(run.MakeOutFolder(), stem);
        var table = $"{prefix}.strokes.csv";
        var picture = $"{prefix}.svg";
        var wanted = run.Get(Shapes) ?? [];
        InputFile Table() => InputFile.Read(table, Annotations.MaxBytes);
        var isGuess = run.Get(Relabel) || !File.Exists(table) || Annotations.Read(Table(), take).Strokes.IsEmpty;
        if (isGuess)
            File.WriteAllText(table, Annotations.Guess(path, wanted is [] ? [stem] : wanted).ToCsv());
        var annotations = Annotations.Read(Table(), take);
        var results = new CaptureResults(path, annotations);
        results.Write(prefix);
        if (annotations.Strokes.IsEmpty)
        {
            run.Terminal.Warn(path.Warnings);
            return run.Terminal.Fail($"{take.File.Name}: '{path.Can}' draws no closed outline near the surface. "
                + $"Read the times of the strokes from {picture}, enter them in {table}, and import again.");
        }

        var found = annotations.Shapes(Table(), path);
        var library = run.Libraries.Import(
            new LibraryFile(found, IsWhole: false), run.Get(LibraryCommand.Target) ?? stem, run.Get(Replace));
        var missing = wanted.Where(shape => found.All(other => other.Name != ShapeName.From(shape)))
            .Select(shape => $"{table} has no stroke for '{shape}'. Enter one, or guess again with --relabel.");
        var json = results.Json();
        json["library"] = library.Name;
        json["shapes"] = found.Select(shape => shape.Name).ToJson();
        json["annotations"] = table;
        json["picture"] = picture;
        var report = new Report(json, [
            $"Can: {path.Can}. Surface: {path.Surface ?? "the plane of the motion"}.",
            $"{(isGuess ? "Guessed" : "Read")} {annotations.Strokes.Length} stroke(s). "
                + $"The library '{library.Name}' has: {library.Contents}",
            $"Look at {picture}. To correct it, edit {table} and import again with --replace."]);
        return run.Show(report, [.. path.Warnings, .. missing, .. found.SelectMany(shape => shape.Warnings)]);
    }

    private static CaptureSetup Setup(CommandRun run)
    {
        var offset = run.Get(Nozzle) ?? "0,0,0";
        if (OptionValues.Lengths(offset) is not [{ } x, { } y, { } z]
            || new Vector3((float)x, (float)y, (float)z) is var place && place.Length() > 1)
        {
            throw new InputException($"--nozzle is '{offset}'. Give three lengths within 1 m, such as 0,95mm,-30mm.");
        }

        return new CaptureSetup(run.Get(Can), run.Get(Surface), place)
        {
            Up = run.Get(ZUp) ? Vector3.UnitZ : Vector3.UnitY,
            Mirror = run.Get(Mirror),
        };
    }
}
