using System.Globalization;

namespace GtgActors.Planning.Artwork;

/// <summary>An sRGB colour, as 0xRRGGBB.</summary>
public readonly record struct Colour(uint Rgb)
{
    public const string Hint = "Give #rrggbb, #rgb or a CSS name such as hotpink.";

    public static Colour Black => new(0);

    /// <summary>Reads #rgb, #rrggbb or a CSS name. A bare rrggbb works too, since '#' starts a shell comment.</summary>
    public static Colour Parse(string text) =>
        TryParse(text) ?? throw new InputException($"'{text}' is not a colour. {Hint}");

    /// <summary>As <see cref="Parse"/>, but null for anything that is not a colour.</summary>
    public static Colour? TryParse(string text) => text.Trim() switch
    {
        ['#', var r, var g, var b] => FromHex($"{r}{r}{g}{g}{b}{b}"),
        ['#', .. var digits] => FromHex(digits),
        var word => FromName(word) ?? FromHex(word),
    };

    public override string ToString() => $"#{Rgb:x6}";

    private static Colour? FromHex(string digits) =>
        digits.Length == 6 && digits.All(char.IsAsciiHexDigit)
            ? new Colour(uint.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture))
            : null;

    // .NET spells the CSS names with "gray". It also knows "transparent" and system colours, which are refused.
    private static Colour? FromName(string name) =>
        System.Drawing.Color.FromName(name.Replace("grey", "gray", StringComparison.OrdinalIgnoreCase))
            is { IsKnownColor: true, IsSystemColor: false, A: 255 } known
            ? new Colour((uint)known.ToArgb() & 0xFFFFFF)
            : null;
}
