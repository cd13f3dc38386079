using GtgActors.Planning.Artwork;
using GtgActors.Planning.Paths;

namespace GtgActors.Planning.Cans;

/// <summary>Maps the colours of the artwork to the colours of the cans that will paint it.</summary>
public sealed class Palette
{
    public const int MaxCans = 1000;

    // Past this CIEDE2000 distance, people see a different colour and not just a different shade.
    private const double PoorMatch = 15;
    private const int MaxMatchesNamed = 5;
    private const int MaxNameLength = 60;

    private readonly CanChoice choice;
    private readonly RobotSettings settings;
    private readonly Dictionary<Colour, string> stock = [];

    public Palette(CanChoice? choice, RobotSettings settings)
    {
        this.choice = choice ?? new();
        this.settings = settings;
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
    public static string? Problem(IReadOnlyList<StockCan> cans)
    {
        if (cans.Count > MaxCans)
            return $"there are {cans.Count} cans, and the limit is {MaxCans}. List only those at hand.";
        foreach (var (i, can) in cans.Index())
        {
            if (can.Name.Length > MaxNameLength || can.Name.Any(char.IsControl))
                return $"the name of can {i + 1} must be one line of at most {MaxNameLength} characters.";
            if (Colour.TryParse(can.Colour) is null)
                return $"the colour of can {i + 1} is '{can.Colour}'. {Colour.Hint}";
        }

        return null;
    }

    /// <summary>A can that is given by its colour alone. A CSS name serves as the can's name too.</summary>
    public static StockCan CanOf(string colour) =>
        new() { Name = colour.Trim().TrimStart('#').All(char.IsAsciiHexDigit) ? "" : colour, Colour = colour };

    /// <param name="drawing">The drawing, already placed on the wall.</param>
    public Drawing Repaint(Drawing drawing)
    {
        if (choice.HasBackgroundRgb)
            drawing = Background.Without(new Colour(choice.BackgroundRgb), drawing, OutlineWidth);
        if (stock.Count == 0 && !choice.HasMaxColours)
            return drawing;
        var visible = VisibleColours(drawing);
        var cans = CansFor(visible);
        Dictionary<Colour, Colour> matches = [];
        return new Drawing(
            [.. drawing.Shapes.Select(shape =>
                shape with { FaceColour = Match(shape.FaceColour), OutlineColour = Match(shape.OutlineColour) })],
            [.. drawing.Warnings, .. PoorMatches(visible, cans)]);

        Colour Match(Colour colour) => matches.TryGetValue(colour, out var known)
            ? known
            : matches[colour] = new WeightedColour(colour).Nearest(cans).Colour;
    }

    /// <summary>Chooses the can for a trajectory. It has only one colour, so --background is refused.</summary>
    public (Colour Colour, IEnumerable<string> Warnings) Repaint(Colour colour)
    {
        if (choice.HasBackgroundRgb)
            throw new InputException("a trajectory has one colour. Leave out --background.");
        List<WeightedColour> visible = [new(colour, 1)];
        var cans = CansFor(visible);
        return (cans[0].Colour, PoorMatches(visible, cans));
    }

    /// <summary>Adds to the plan the names that the user gave to its cans.</summary>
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

    // Weighted by the square root of the area, so that a small accent can outweigh one more shade of a large face.
    private List<WeightedColour> VisibleColours(Drawing drawing)
    {
        var areas = Visibility.FromTheTop(drawing, OutlineWidth).SelectMany(shape => new[]
        {
            (Colour: shape.FaceColour, Area: shape.Face.Area()),
            (Colour: shape.OutlineColour, Area: shape.Outlines.Sum(line => line.Length + OutlineWidth) * OutlineWidth),
        });
        List<WeightedColour> visible = [.. areas.Where(part => part.Area > 0).GroupBy(part => part.Colour)
            .Select(parts => new WeightedColour(parts.Key, Math.Sqrt(parts.Sum(part => part.Area))))];
        return visible.Count > 0 ? visible : throw Placing.NothingToPaint();
    }

    private List<WeightedColour> CansFor(List<WeightedColour> visible)
    {
        List<WeightedColour> cans = [.. stock.Keys.Select(colour => new WeightedColour(colour))];
        var wanted = cans.Count == 0 ? visible : [.. visible.GroupBy(colour => colour.Nearest(cans))
            .Select(served => served.Key with { Weight = served.Sum(colour => colour.Weight) })];
        return choice.HasMaxColours ? WeightedColour.Representatives(wanted, (int)choice.MaxColours) : wanted;
    }

    private IEnumerable<string> PoorMatches(List<WeightedColour> visible, List<WeightedColour> cans)
    {
        var poor = visible.Select(drawn => (Drawn: drawn, Can: drawn.Nearest(cans)))
            .Where(match => match.Drawn.DistanceTo(match.Can) > PoorMatch)
            .OrderByDescending(match => match.Drawn.Weight).ToList();
        if (poor.Count == 0)
            yield break;
        var named = poor.Take(MaxMatchesNamed).Select(match => $"{match.Drawn.Colour} becomes "
            + $"{stock.GetValueOrDefault(match.Can.Colour)} {match.Can.Colour}".TrimStart()
            + $" (ΔE {match.Drawn.DistanceTo(match.Can):0})");
        var more = poor.Count > MaxMatchesNamed ? $", and {poor.Count - MaxMatchesNamed} more" : "";
        var remedy = cans.Count == choice.MaxColours ? "Raise --max-colours." : "Add a nearer can to the list.";
        yield return $"Poor colour match: {string.Join(", ", named)}{more}. {remedy}";
    }
}
