using System.Numerics;
using GtgActors.Files;
using GtgActors.Planning.Artwork;

namespace GtgActors.Host.Options;

/// <summary>Reads and checks the values of options. A bad value is an <see cref="InputException"/>.</summary>
internal static class OptionValues
{
    /// <summary>The value in the given unit, which is also that of a bare number.</summary>
    public static double Number(this Option option, string text, string unit) =>
        Parse(text, unit, $"{option.Name}: '{text}' cannot be read.");

    public static double Length(this Option option, string text) =>
        Parse(text, "m", $"{option.Name}: '{text}' is not a length.");

    /// <param name="subject">What an error calls the value.</param>
    public static double Seconds(string subject, string text) => Parse(text, "s", $"{subject} is '{text}'.");

    /// <summary>Lengths with commas between them, in metres. One that cannot be read is null.</summary>
    public static List<double?> Lengths(string text) => [.. text.Split(',').Select(part => Quantity.Parse(part, "m"))];

    /// <summary>A place that is given as X,Y; null when the option is not given.</summary>
    public static Vec2? Place(this CommandRun run, Option<string> option) => run.Get(option) switch
    {
        null => null,
        var text when Lengths(text) is [{ } x, { } y] => new Vec2 { X = x, Y = y },
        var text => throw new InputException($"{option.Name}: '{text}' is not a place. Give x and y, as 0.5m,-20cm."),
    };

    public static uint Rgb(this Option option, string text) => Naming(option.Name, () => Colour.Parse(text).Rgb);

    public static T InRange<T>(this Option option, T value, T min, T max) where T : INumber<T> =>
        value >= min && value <= max
            ? value
            : throw new InputException($"{option.Name} is {value}. It must be from {min} to {max}.");

    /// <summary>Calls a function, and starts its error message with the option or file that is to blame.</summary>
    public static T Naming<T>(string? source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw new InputException($"{source}: {error.Message}", error);
        }
    }

    private static double Parse(string text, string unit, string problem) =>
        Quantity.Parse(text, unit) ?? throw new InputException($"{problem} {Quantity.Hint(unit)}");
}
