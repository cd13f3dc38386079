using GtgActors.Files;
using GtgActors.Planning.Artwork;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;

namespace GtgActors.Planning.Cans;

/// <summary>Turns the colours that were drawn into those that are painted.</summary>
internal sealed class Palette
{
    public const int MaxCans = 1000;

    // CIEDE2000: past this, people call it another colour and not another shade.
    private const double PoorMatch = 15;
    private const int MostMatchesNamed = 5;
    private const int LongestName = 60;

    private readonly CanChoice choice;
    private readonly RobotSettings settings;
    private readonly Dictionary<Colour, string> stock = [];

    public Palette(CanChoice? choice, RobotSettings settings)
    {
        (this.choice, this.settings) = (choice ?? new(), settings);
        var cans = this.choice.Stock.Count > 0 ? this.choice.Stock : settings.Planning.Cans;
        if (Problem(cans) is { } problem)
            throw new InputException($"--cans: {problem}");
        if (this.choice is { HasMaxColours: true, MaxColours: 0 or > MaxCans })
            throw new InputException($"--max-colours is {this.choice.MaxColours}. Give 1 to {MaxCans}.");
        if (this.choice.BackgroundRgb > 0xFFFFFF)
            throw new InputException("The background is not a colour. Give 0xRRGGBB, without alpha.");
        foreach (var can in cans)
            stock.TryAdd(Colour.Parse(can.Colour), can.Name.Trim());
    }

    private double OutlineWidth => settings.Robot.Spray.OutlineWidth;

    /// <summary>What is wrong with a list of cans, and the remedy; null when nothing is.</summary>
    public static string? Problem(IReadOnlyList<StockCan> cans) => cans.Count > MaxCans
        ? $"there are {cans.Count} cans, and the limit is {MaxCans}. List only those at hand."
        : cans.Select((can, index) =>
            can.Name.Length > LongestName || can.Name.Any(char.IsControl)
                ? $"the name of can {index + 1} must be one line of at most {LongestName} characters."
            : Colour.TryParse(can.Colour) is null
                ? $"the colour of can {index + 1} is '{can.Colour}'. Give #rrggbb, #rgb or a CSS name such as hotpink."
            : null).FirstOrDefault(problem => problem is not null);

    /// <summary>A can that is given by its colour alone. A CSS name serves as the can's name too.</summary>
    public static StockCan CanOf(string colour) =>
        new() { Name = colour.Trim().TrimStart('#').All(char.IsAsciiHexDigit) ? "" : colour, Colour = colour };

    /// <param name="drawing">In its place on the wall.</param>
    public Drawing Repaint(Drawing drawing)
    {
        if (choice.HasBackgroundRgb)
            drawing = Background.Without(new Colour(choice.BackgroundRgb), drawing, OutlineWidth);
        if (stock.Count == 0 && !choice.HasMaxColours)
            return drawing;
        var shown = Shown(drawing);
        var cans = CansFor(shown);
        Dictionary<Colour, Colour> matches = [];
        return new Drawing(
            [.. drawing.Shapes.Select(shape =>
                shape with { FaceColour = Match(shape.FaceColour), OutlineColour = Match(shape.OutlineColour) })],
            [.. drawing.Warnings, .. PoorMatches(shown, cans)]);

        Colour Match(Colour colour) => matches.TryGetValue(colour, out var known)
            ? known
            : matches[colour] = new WeightedColour(colour).Nearest(cans).Colour;
    }

    /// <summary>The can for a job of one colour, which --background must not leave out.</summary>
    public (Colour Colour, IEnumerable<string> Warnings) Repaint(Colour colour)
    {
        if (choice.HasBackgroundRgb)
            throw new InputException("a trajectory has one colour. Leave out --background.");
        List<WeightedColour> shown = [new(colour, 1)];
        var cans = CansFor(shown);
        return (cans[0].Colour, PoorMatches(shown, cans));
    }

    /// <summary>Gives the plan the names of those of its cans that have one.</summary>
    public Plan Named(Plan plan)
    {
        foreach (var can in plan.Legs.Select(leg => leg.Can).OfType<Can>())
        {
            if (NameOf(can.Rgb) is { } name)
                plan.CanNames[can.Rgb] = name;
        }

        return plan;
    }

    public string? NameOf(uint rgb) => stock.GetValueOrDefault(new Colour(rgb)) is { Length: > 0 } name ? name : null;

    // The root of the area, so that a small accent can hold its own against one more shade of a large face.
    private List<WeightedColour> Shown(Drawing drawing)
    {
        var areas = Visibility.FromTheTop(drawing, OutlineWidth).SelectMany(shape => new[]
        {
            (Colour: shape.FaceColour, Area: shape.Face.Area()),
            (Colour: shape.OutlineColour, Area: shape.Outlines.Sum(line => line.Length + OutlineWidth) * OutlineWidth),
        });
        List<WeightedColour> shown = [.. areas.Where(part => part.Area > 0).GroupBy(part => part.Colour)
            .Select(parts => new WeightedColour(parts.Key, Math.Sqrt(parts.Sum(part => part.Area))))];
        return shown.Count > 0 ? shown : throw Placing.NothingToPaint();
    }

    private List<WeightedColour> CansFor(List<WeightedColour> shown)
    {
        List<WeightedColour> cans = [.. stock.Keys.Select(colour => new WeightedColour(colour))];
        var wanted = cans.Count == 0 ? shown : [.. shown.GroupBy(swatch => swatch.Nearest(cans))
            .Select(served => served.Key with { Weight = served.Sum(swatch => swatch.Weight) })];
        return choice.HasMaxColours ? WeightedColour.Fewest(wanted, (int)choice.MaxColours) : wanted;
    }

    private IEnumerable<string> PoorMatches(List<WeightedColour> shown, List<WeightedColour> cans)
    {
        var poor = shown.Select(drawn => (Drawn: drawn, Can: drawn.Nearest(cans)))
            .Where(match => match.Drawn.DistanceTo(match.Can) > PoorMatch)
            .OrderByDescending(match => match.Drawn.Weight).ToList();
        if (poor.Count == 0)
            yield break;
        var named = poor.Take(MostMatchesNamed).Select(match => $"{match.Drawn.Colour} becomes "
            + $"{stock.GetValueOrDefault(match.Can.Colour)} {match.Can.Colour}".TrimStart()
            + $" (ΔE {match.Drawn.DistanceTo(match.Can):0})");
        var more = poor.Count > MostMatchesNamed ? $", and {poor.Count - MostMatchesNamed} more" : "";
        var remedy = cans.Count == choice.MaxColours ? "Raise --max-colours." : "Add a nearer can to the list.";
        yield return $"Poor colour match: {string.Join(", ", named)}{more}. {remedy}";
    }
}
