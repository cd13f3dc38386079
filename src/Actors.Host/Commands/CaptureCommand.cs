using System.CommandLine;
using System.Numerics;
using System.Text.Json.Nodes;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Planning.Artwork.Libraries;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Capture;
using GtgActors.Reports.Shapes;
using MathNet.Numerics.Statistics;

namespace GtgActors.Host.Commands;

/// <summary>gtg capture inspect | import.</summary>
internal sealed class CaptureCommand : GtgCommand
{
    private readonly Terminal terminal;
    private readonly CommonOptions common = new();
    private readonly Argument<string> file = new("MOTIVE.csv") { Description = "A take that Motive exported as CSV." };
    private readonly Option<string> can = CommonOptions.Text(
        "--can", "NAMES", "A rigid body, or markers: ORIGIN,X,Y[,SPARE] (default: the body that moves furthest).");

    private readonly Option<string> surface = CommonOptions.Text(
        "--surface",
        "NAMES",
        "A rigid body, or markers: BOTTOM-LEFT,BOTTOM-RIGHT,TOP-LEFT[,SPARE] (default: the other body).");

    private readonly Option<string> nozzle = CommonOptions.Text(
        "--nozzle", "X,Y,Z", "The nozzle in the can's frame, such as 0,95mm,-30mm.");
    private readonly Option<string> name = CommonOptions.Text(
        "--name", "NAME", "The library to make or add to (default: the file's name).");
    private readonly Option<string[]> shapes = new("--shapes", "--shape")
    {
        Description = "The shapes in the order painted, such as A B C (default: one, with the file's name).",
        HelpName = "NAME",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<bool> zUp = new("--z-up") { Description = "The room's z axis is up, and not its y axis." };
    private readonly Option<bool> mirror = new("--mirror") { Description = "Look at the surface from its other side." };
    private readonly Option<bool> relabel = new("--relabel")
    {
        Description = "Overwrite the annotation file with a new guess.",
    };

    private readonly Option<bool> replace = new("--replace")
    {
        Description = "Overwrite the library's shapes of the same name.",
    };

    public CaptureCommand(Terminal terminal)
        : base("capture", "Read motion capture from OptiTrack Motive.")
    {
        this.terminal = terminal;
        var inspect = new GtgCommand("inspect", "Say what an export holds.", "gtg capture inspect take.csv")
        {
            file, common.Json,
        };
        inspect.SetAction(Inspect);
        Add(inspect);
        var import = new GtgCommand(
            "import",
            "Turn a take of someone painting into library shapes.",
            "gtg capture import take.csv --name mine --shapes A B C")
        {
            file, can, surface, nozzle, zUp, mirror, shapes, relabel, name, replace, common.Out, common.Data,
            common.Json,
        };
        import.SetAction(Import);
        Add(import);
    }

    private void Inspect(ParseResult parsed)
    {
        var take = MotiveCsv.Read(parsed.GetRequiredValue(file));
        var (frames, duration) = (take.Times.Length, take.Times[^1] - take.Times[0]);
        var report = new JsonObject
        {
            ["frames"] = frames,
            ["rate_hz"] = Math.Round(take.Rate, 3),
            ["rigid_bodies"] = Terminal.Strings(take.Bodies.Select(body => body.Name)),
            ["markers"] = Terminal.Strings(take.Markers.Select(marker => marker.Name)),
            ["duration_s"] = Math.Round(duration, 3),
            ["format"] = take.Header.Version,
            ["units"] = take.Header.Units,
            ["rotation"] = take.Header.RotationType,
            ["tracking"] = new JsonArray([.. take.Bodies.Select(body => new JsonObject
            {
                ["name"] = body.Name,
                ["untracked_frames"] = frames - body.Poses.Count,
                ["longest_gap_s"] = Math.Round(take.LongestGap(body), 3),
                ["range_m"] = Math.Round(body.Range, 3),
            })]),
        };
        string Row(string kind, Track track) =>
            $"{kind,-10}  {track.Poses.Count,7}  {take.LongestGap(track),13:0.000}  "
            + $"{track.Range,7:0.000}  {track.Name}";
        terminal.Report(parsed.GetValue(common.Json), report, take.Warnings, [
            $"{frames} frames at {take.Rate:0.###} Hz, {duration:0.00} s, rigid bodies: {take.Bodies.Length}",
            "               seen  longest gap s  range m  name",
            .. take.Bodies.Select(body => Row("rigid body", body)),
            .. take.Markers.Select(marker => Row("marker", marker))]);
    }

    private int Import(ParseResult parsed)
    {
        var take = MotiveCsv.Read(parsed.GetRequiredValue(file));
        var path = NozzlePath.Of(take, Setup(parsed));
        var stem = LibraryStore.NameFor(take.File.Name) is { Length: > 0 } own ? own : "take";
        var prefix = Path.Combine(common.OutFolder(parsed), stem);
        var (table, picture) = ($"{prefix}.strokes.csv", $"{prefix}.svg");
        var wanted = parsed.GetValue(shapes) ?? [];
        InputFile Table() => InputFile.Read(table, Annotations.MaxBytes);
        var isGuess = parsed.GetValue(relabel) || !File.Exists(table)
            || Annotations.Read(Table(), take).Strokes.IsEmpty;
        if (isGuess)
            File.WriteAllText(table, Annotations.Guess(path, wanted is [] ? [stem] : wanted).ToCsv());
        var annotations = Annotations.Read(Table(), take);
        var results = new CaptureResults(path, annotations);
        File.WriteAllLines($"{prefix}.nozzle.csv", results.NozzleCsv());
        File.WriteAllText(picture, results.Picture());
        File.WriteAllText($"{prefix}.histograms.svg", results.Histograms());
        if (annotations.Strokes.IsEmpty)
        {
            path.Warnings.ToList().ForEach(terminal.Warn);
            terminal.Complain($"{take.File.Name}: '{path.Can}' draws no closed outline near the surface. "
                + $"Read the times of the strokes from {picture}, enter them in {table}, and import again.");
            return ExitStatus.Failed;
        }

        var found = annotations.Shapes(Table(), path);
        var library = new LibraryStore(common.DataFolder(parsed))
            .Import(new LibraryFile(found, IsWhole: false), parsed.GetValue(name) ?? stem, parsed.GetValue(replace));
        var missing = wanted.Where(shape => found.All(other => other.Name != ShapeName.From(shape)))
            .Select(shape => $"{table} has no stroke for '{shape}'. Enter one, or guess again with --relabel.");
        var report = Describe(path, annotations, results);
        (report["library"], report["shapes"]) = (library.Name, Terminal.Strings(found.Select(shape => shape.Name)));
        (report["annotations"], report["picture"]) = (table, picture);
        List<string> warnings = [.. path.Warnings, .. missing, .. found.SelectMany(shape => shape.Warnings)];
        terminal.Report(parsed.GetValue(common.Json), report, warnings, [
            $"Can: {path.Can}. Surface: {path.Surface ?? "the plane of the motion"}.",
            $"{(isGuess ? "Guessed" : "Read")} {annotations.Strokes.Length} stroke(s). "
                + $"The library '{library.Name}' has: {library.Contents}",
            $"Look at {picture}. To correct it, edit {table} and import again with --replace."]);
        return ExitStatus.Done;
    }

    private CaptureSetup Setup(ParseResult parsed)
    {
        var offset = parsed.GetValue(nozzle) ?? "0,0,0";
        if (offset.Split(',').Select(part => Quantity.Parse(part, "m")).ToList() is not [{ } x, { } y, { } z]
            || new Vector3((float)x, (float)y, (float)z) is var place && place.Length() > 1)
        {
            throw new InputException($"--nozzle is '{offset}'. Give three lengths within 1 m, such as 0,95mm,-30mm.");
        }

        return new CaptureSetup(parsed.GetValue(can), parsed.GetValue(surface), place)
        {
            Up = parsed.GetValue(zUp) ? Vector3.UnitZ : Vector3.UnitY,
            Mirror = parsed.GetValue(mirror),
        };
    }

    private static JsonObject Describe(NozzlePath path, Annotations annotations, CaptureResults results)
    {
        double? Peak(Func<MotionSegment, ImmutableArray<double>> quantity) =>
            results.During(paint: true, quantity).Percentile(99) is var value and >= 0 ? Math.Round(value, 2) : null;
        return new JsonObject
        {
            ["can"] = path.Can,
            ["surface"] = path.Surface,
            ["strokes"] = annotations.Strokes.Length,
            ["long_gaps"] = path.Segments.Length - 1,
            ["paint_speed_p99_m_s"] = Peak(segment => segment.Speeds),
            ["paint_acceleration_p99_m_s2"] = Peak(segment => segment.Accelerations),
        };
    }
}
