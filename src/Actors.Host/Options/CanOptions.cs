using System.CommandLine;
using System.Globalization;
using GtgActors.Files;
using GtgActors.Planning.Cans;

namespace GtgActors.Host.Options;

/// <summary>The options that fit artwork to the cans at hand.</summary>
internal sealed class CanOptions
{
    private readonly Option<string> cans = new("--cans")
    {
        Description = "The cans at hand, as 'black,Lemon=#ffe600'. Each colour is painted with the nearest.",
        HelpName = "COLOURS",
    };

    private readonly Option<string> maxColours = new("--max-colours", "--max-colors")
    {
        Description = "Paint with at most this many colours.",
        HelpName = "N",
    };

    private readonly Option<string> background = new("--background")
    {
        Description = "Leave the wall bare where the artwork shows this colour.",
        HelpName = "COLOUR",
    };

    public Option[] All => [cans, maxColours, background];

    /// <summary>Null when none of the options is given.</summary>
    public CanChoice? Choice(ParseResult parsed)
    {
        var choice = new CanChoice { Stock = { parsed.GetValue(cans)?.Split(',').Select(CanOf) ?? [] } };
        if (parsed.GetValue(maxColours) is { } most)
        {
            choice.MaxColours = uint.TryParse(most, CultureInfo.InvariantCulture, out var count)
                ? count
                : throw new InputException($"--max-colours is '{most}'. Give 1 to {Palette.MaxCans}.");
        }

        if (parsed.GetValue(background) is { } colour)
            choice.BackgroundRgb = InputOptions.ColourOf(background, colour);
        return choice.CalculateSize() == 0 ? null : choice;
    }

    private static StockCan CanOf(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var colour]
            ? new StockCan { Name = name, Colour = colour }
            : Palette.CanOf(text);
}
