using System.Globalization;
using GtgActors.Files;
using GtgActors.Planning.Cans;

namespace GtgActors.Host.Options;

/// <summary>The options that fit artwork to the cans at hand.</summary>
internal static class CanOptions
{
    private static readonly Option<string> Cans = Text(
        "--cans", "COLOURS", "The cans at hand, as 'black,Lemon=#ffe600'. Each colour is painted with the nearest.");
    private static readonly Option<string> MaxColours = new("--max-colours", "--max-colors")
    {
        Description = "Paint with at most this many colours.",
        HelpName = "N",
    };

    private static readonly Option<string> Background = Text(
        "--background", "COLOUR", "Leave the wall bare where the artwork shows this colour.");

    public static Option[] All => [Cans, MaxColours, Background];

    /// <summary>Null when none of the options is given.</summary>
    public static CanChoice? Choice(CommandRun run)
    {
        var choice = new CanChoice { Stock = { run.Get(Cans)?.Split(',').Select(CanOf) ?? [] } };
        if (run.Get(MaxColours) is { } most)
        {
            choice.MaxColours = uint.TryParse(most, CultureInfo.InvariantCulture, out var count)
                ? count
                : throw new InputException($"--max-colours is '{most}'. Give 1 to {Palette.MaxCans}.");
        }

        if (run.Get(Background) is { } colour)
            choice.BackgroundRgb = Background.Rgb(colour);
        return choice.CalculateSize() == 0 ? null : choice;
    }

    private static StockCan CanOf(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var colour]
            ? new StockCan { Name = name, Colour = colour }
            : Palette.CanOf(text);
}
