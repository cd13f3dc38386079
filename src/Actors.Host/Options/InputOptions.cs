using Google.Protobuf;
using GtgActors.Files;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.Alphabet;
using GtgActors.Planning.Artwork.Compositions;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Formats;

namespace GtgActors.Host.Options;

/// <summary>The options that say what to paint, and where on the wall.</summary>
internal static class InputOptions
{
    private static readonly Argument<string?> Input = new("INPUT")
    {
        Description = "An SVG, a GML tag, a composition, a trajectory CSV or a plan.pb. Leave it out with --text.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<string> Words = Text("--text", "WORDS", @"Words to paint. \n starts a new line.");
    private static readonly Option<string> Library = Text(
        "--library", "NAME|PATH", $"The alphabet (default: {BuiltInAlphabet.Name}).");
    private static readonly Option<string> Method = Text(
        "--recipe", Choices<Recipe>("|"), "The method (default: tuned).");
    private static readonly Option<string> Style = Text(
        "--style", "crisp|flowing|0..1", "How freely corners are rounded (default: crisp, which is 0).");
    private static readonly Option<string> SpeedLimit = Text(
        "--speed-limit", "SHARE", "Paint and travel at this share of the usual speeds, as 0.5 or 50%.");
    private static readonly Option<string> Face = Text(
        "--face", "COLOURS", "Fill colours that letters or areas take in turn, as gold,#22c8f0; or none.");
    private static readonly Option<string> Outline = Text(
        "--outline", "COLOUR", "The colour of outlines (default: black).");
    private static readonly Option<string> Overlap = Text(
        "--overlap", "SHARE", "How far a letter covers the one before, in letter heights; below 0 for a gap.");
    private static readonly Option<string> LineSpacing = Text(
        "--line-spacing", "SHARE", "From one line of text to the next, in letter heights.");
    private static readonly Option<string> Align = Text(
        "--align", Choices<TextAlignment>("|"), "How lines of text line up (default: centre).");
    private static readonly Option<string> Size = Text(
        "--size", "LENGTH", "The longer side, as 1.5m, or a box to fit, as 2mx80cm (default: as large as fits).");
    private static readonly Option<string> At = Text(
        "--at", "X,Y", "The artwork's middle, from the frame's centre with y up, as 0.5m,-20cm.");
    private static readonly Option<string> Rotate = Text("--rotate", "ANGLE", "Degrees anticlockwise, or as 0.2rad.");
    private static readonly Option<bool> Flip = Flag("--flip", "Mirror top and bottom.");

    private static Option[] OnlyForText => [Library, Overlap, LineSpacing, Align];

    public static Symbol[] All =>
    [
        Input, Words, .. OnlyForText, Face, Outline, Size, At, Rotate, Flip, Method, Style, SpeedLimit,
        .. CanOptions.All,
    ];

    public static bool IsGiven(CommandRun run) => (run.Get(Input) ?? run.Get(Words)) is not null;

    /// <summary>The request, with the contents of the files that the command line names.</summary>
    /// <exception cref="InputException">An option or a file cannot be used.</exception>
    public static PlanRequest Request(CommandRun run)
    {
        var request = new PlanRequest { Recipe = Choice<Recipe>(run, Method), Placement = PlacementOf(run) };
        if (run.Get(Style) is { } manner)
            request.Style = StyleOf(manner);
        if (run.Get(SpeedLimit) is { } share)
            request.SpeedLimit = SpeedShareOf(share);
        request.Cans = CanOptions.Choice(run);
        if (run.Get(Outline) is { } colour)
            request.OutlineRgb = Outline.Rgb(colour);
        if (run.Get(Face) is { } faces)
        {
            request.NoFace = faces.Trim().Equals("none", StringComparison.OrdinalIgnoreCase);
            request.FaceRgb.Add(request.NoFace ? [] : faces.Split(',').Select(Face.Rgb));
        }

        switch (run.Get(Input), run.Get(Words))
        {
            case (['-', _, ..] and var option, _) when !File.Exists(option):
                throw new InputException($"{option}: no such option. See --help.");
            case (null, { } words):
                request.Name = words.ReplaceLineEndings(" ");
                request.Text = TextOf(run, words);
                return request;
            case ({ } path, null):
                if (run.FirstGiven(OnlyForText) is { } stray)
                    throw new InputException($"{stray.Name} is for --text, not for a file. Leave it out.");
                var file = InputFile.Read(path, Planner.MaxInputBytes);
                request.File = FileOf(path, file.Bytes);
                request.Name = request.File.Name;
                if (InputKinds.Of(file) == InputKind.Composition)
                    request.Attachments.Add(CompositionFile.Gather(file));
                return request;
            case (null, null):
                throw new InputException("There is nothing to paint. Give a file, or words such as --text ATL.");
            case var (path, _):
                throw new InputException(
                    $"Both --text and the file '{path}' are given. Give one, and put several words in quotes.");
        }
    }

    private static NamedFile FileOf(string path, ReadOnlyMemory<byte> content) => new()
    {
        Name = Path.GetFileName(Path.TrimEndingDirectorySeparator(path)),
        Content = UnsafeByteOperations.UnsafeWrap(content),
    };

    private static double StyleOf(string value) => value.Trim().ToLowerInvariant() switch
    {
        "crisp" => 0,
        "flowing" => 1,
        _ => Quantity.Parse(value, "")
            ?? throw new InputException($"--style: '{value}' is not a style. Give crisp, flowing, or 0 to 1."),
    };

    private static double SpeedShareOf(string value) => Quantity.Parse(value, "") ?? Quantity.Parse(value, "%") / 100
        ?? throw new InputException($"--speed-limit: '{value}' is not a share. Give one such as 0.5 or 50%.");

    // The first value of a Protobuf enum stands for "unspecified".
    private static string Choices<T>(string separator) where T : struct, Enum =>
        string.Join(separator, Enum.GetNames<T>().Skip(1)).ToLowerInvariant();

    private static T Choice<T>(CommandRun run, Option<string> option) where T : struct, Enum
    {
        if (run.Get(option) is not { } given)
            return default;
        var name = given.Trim().ToLowerInvariant().Replace("center", "centre", StringComparison.Ordinal);
        return Choices<T>("|").Split('|').Contains(name)
            ? Enum.Parse<T>(name, ignoreCase: true)
            : throw new InputException($"{option.Name}: '{given}' is not a choice. Give one of: {Choices<T>(", ")}.");
    }

    private static TextInput TextOf(CommandRun run, string words)
    {
        var result = new TextInput { Words = words, Alignment = Choice<TextAlignment>(run, Align) };
        if (run.Get(Overlap) is { } share)
            result.Overlap = Overlap.Number(share, "");
        if (run.Get(LineSpacing) is { } spacing)
            result.LineSpacing = LineSpacing.Number(spacing, "");
        if (run.Get(Library) is not { } source)
            return result;

        // A local library is sent with the request in its stored form, which makes one file of a folder too.
        if (source != BuiltInAlphabet.Name && Path.Exists(source))
            result.LibraryFile = FileOf(source, LibraryFile.Read(source).ToStored());
        else
            result.LibraryName = source;
        return result;
    }

    private static Placement PlacementOf(CommandRun run)
    {
        var placement = new Placement { Flip = run.Get(Flip), Centre = run.Place(At) };
        if (run.Get(Size) is { } box)
        {
            var sides = box.Split(['x', 'X', '×'], 2);
            placement.Width = Size.Number(sides[0], "m");
            placement.Height = Size.Number(sides[^1], "m");
        }

        // A bare number is in degrees, since nobody who types 90 means radians.
        if (run.Get(Rotate) is { } angle)
            placement.Rotation = double.DegreesToRadians(Rotate.Number(angle, "deg"));
        return placement;
    }
}
