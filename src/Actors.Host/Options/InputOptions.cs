using System.CommandLine;
using Google.Protobuf;
using GtgActors.Files;
using GtgActors.Planning;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Artwork.Alphabet;
using GtgActors.Planning.Artwork.Compositions;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Planning.Formats;
using static GtgActors.Host.Options.CommonOptions;

namespace GtgActors.Host.Options;

/// <summary>What to paint and where, as every command that takes artwork is told it.</summary>
internal sealed class InputOptions
{
    private readonly Argument<string?> input = new("INPUT")
    {
        Description = "An SVG, a GML tag, a composition, a trajectory CSV or a plan.pb. Leave it out with --text.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> text = Text("--text", "WORDS", @"Words to paint. \n starts a new line.");
    private readonly Option<string> library = Text(
        "--library", "NAME|PATH", $"The alphabet (default: {BuiltInAlphabet.Name}).");
    private readonly Option<string> recipe = Text("--recipe", Choices<Recipe>("|"), "The method (default: tuned).");
    private readonly Option<string> style = Text(
        "--style", "crisp|flowing|0..1", "How freely corners are rounded (default: crisp, which is 0).");
    private readonly Option<string> face = Text(
        "--face", "COLOURS", "Fill colours that letters or areas take in turn, as gold,#22c8f0; or none.");
    private readonly Option<string> outline = Text("--outline", "COLOUR", "The colour of outlines (default: black).");
    private readonly Option<string> overlap = Text(
        "--overlap", "SHARE", "How far a letter covers the one before, in letter heights; below 0 for a gap.");
    private readonly Option<string> lineSpacing = Text(
        "--line-spacing", "SHARE", "From one line of text to the next, in letter heights.");
    private readonly Option<string> align = Text(
        "--align", Choices<TextAlignment>("|"), "How lines of text line up (default: centre).");
    private readonly Option<string> size = Text(
        "--size", "LENGTH", "The longer side, as 1.5m, or a box to fit, as 2mx80cm (default: as large as fits).");
    private readonly Option<string> at = Text(
        "--at", "X,Y", "The artwork's middle, from the frame's centre with y up, as 0.5m,-20cm.");
    private readonly Option<string> rotate = Text("--rotate", "ANGLE", "Degrees anticlockwise, or as 0.2rad.");
    private readonly Option<bool> flip = new("--flip") { Description = "Mirror top and bottom." };
    private readonly CanOptions cans = new();

    private Option<string>[] OnlyForText => [library, overlap, lineSpacing, align];

    public void AddTo(GtgCommand command)
    {
        command.Add(input);
        command.AddAll([text, .. OnlyForText, face, outline, size, at, rotate, flip, recipe, style, .. cans.All]);
    }

    public bool IsGiven(ParseResult parsed) => (parsed.GetValue(input) ?? parsed.GetValue(text)) is not null;

    /// <summary>The request, with the contents of the files that the command line names.</summary>
    /// <exception cref="InputException">An option or a file cannot be used.</exception>
    public PlanRequest Request(ParseResult parsed)
    {
        var request = new PlanRequest { Recipe = Choice<Recipe>(parsed, recipe), Placement = PlacementOf(parsed) };
        if (parsed.GetValue(style) is { } manner)
            request.Style = StyleOf(manner);
        request.Cans = cans.Choice(parsed);
        if (parsed.GetValue(outline) is { } colour)
            request.OutlineRgb = ColourOf(outline, colour);
        if (parsed.GetValue(face) is { } faces)
        {
            request.NoFace = faces.Trim().Equals("none", StringComparison.OrdinalIgnoreCase);
            request.FaceRgb.Add(request.NoFace ? [] : faces.Split(',').Select(name => ColourOf(face, name)));
        }

        switch (parsed.GetValue(input), parsed.GetValue(text))
        {
            case (['-', _, ..] and var option, _) when !File.Exists(option):
                throw new InputException($"{option}: no such option. See --help.");
            case (null, { } words):
                (request.Name, request.Text) = (words.ReplaceLineEndings(" "), TextOf(parsed, words));
                return request;
            case ({ } path, null):
                if (OnlyForText.FirstOrDefault(option => parsed.GetValue(option) is not null) is { } stray)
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

    public static uint ColourOf(Option option, string value)
    {
        try
        {
            return Colour.Parse(value).Rgb;
        }
        catch (InputException error)
        {
            throw new InputException($"{option.Name}: {error.Message}", error);
        }
    }

    private static double StyleOf(string value) => value.Trim().ToLowerInvariant() switch
    {
        "crisp" => 0,
        "flowing" => 1,
        _ => Quantity.Parse(value, "")
            ?? throw new InputException($"--style: '{value}' is not a style. Give crisp, flowing, or 0 to 1."),
    };

    private static double Number(Option option, string value, string unit) => Quantity.Parse(value, unit)
        ?? throw new InputException($"{option.Name}: '{value}' cannot be read. {Quantity.Hint(unit)}");

    // The first value of a Protobuf enum stands for "unspecified".
    private static string Choices<T>(string separator) where T : struct, Enum =>
        string.Join(separator, Enum.GetNames<T>().Skip(1)).ToLowerInvariant();

    private static T Choice<T>(ParseResult parsed, Option<string> option) where T : struct, Enum
    {
        if (parsed.GetValue(option) is not { } given)
            return default;
        var name = given.Trim().ToLowerInvariant().Replace("center", "centre", StringComparison.Ordinal);
        return Choices<T>("|").Split('|').Contains(name)
            ? Enum.Parse<T>(name, ignoreCase: true)
            : throw new InputException($"{option.Name}: '{given}' is not a choice. Give one of: {Choices<T>(", ")}.");
    }

    private TextInput TextOf(ParseResult parsed, string words)
    {
        var result = new TextInput { Words = words, Alignment = Choice<TextAlignment>(parsed, align) };
        if (parsed.GetValue(overlap) is { } share)
            result.Overlap = Number(overlap, share, "");
        if (parsed.GetValue(lineSpacing) is { } spacing)
            result.LineSpacing = Number(lineSpacing, spacing, "");
        if (parsed.GetValue(library) is not { } source)
            return result;

        // A library on this machine travels in its stored form, so that a folder of CSV files is one file too.
        if (source != BuiltInAlphabet.Name && Path.Exists(source))
            result.LibraryFile = FileOf(source, LibraryFile.Read(source).ToStored());
        else
            result.LibraryName = source;
        return result;
    }

    private Placement PlacementOf(ParseResult parsed)
    {
        var placement = new Placement { Flip = parsed.GetValue(flip), Centre = Place(parsed, at) };
        if (parsed.GetValue(size) is { } box)
        {
            var sides = box.Split(['x', 'X', '×'], 2);
            (placement.Width, placement.Height) = (Number(size, sides[0], "m"), Number(size, sides[^1], "m"));
        }

        // Nobody who types a bare 90 means radians.
        if (parsed.GetValue(rotate) is { } angle)
            placement.Rotation = double.DegreesToRadians(Number(rotate, angle, "deg"));
        return placement;
    }
}
