using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace GtgActors.Planning.Artwork.Libraries;

/// <summary>A shape is named by the character that it draws, or by a word, which a text gives in braces.</summary>
public static partial class ShapeName
{
    public const int MaxLength = 64;

    /// <summary>The name that a key or a file's stem stands for, such as '?' for "U+003F"; null if none.</summary>
    public static string? From(string given)
    {
        if (CodePoint().Match(given) is { Success: true } match
            && Rune.TryCreate(int.Parse(match.Groups[1].Value, NumberStyles.HexNumber, null), out var character))
        {
            given = character.ToString();
        }

        var name = given.Trim();
        var isValid = name.Length is > 0 and <= MaxLength
            && name == Printable(name)
            && (IsCharacter(name) || !name.AsSpan().ContainsAny('{', '}'));
        return isValid ? name : null;
    }

    public static bool IsCharacter(string name) => StringInfo.GetNextTextElementLength(name) == name.Length;

    /// <summary>How the shape is typed in a text: a character as it is, and a word in braces.</summary>
    public static string InText(string name) => IsCharacter(name) ? name : $"{{{name}}}";

    /// <summary>The text with U+FFFD in place of each character that would upset a terminal or an XML file.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(character =>
        Rune.IsControl(character) || character.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : character));

    [GeneratedRegex(@"^[Uu]\+([0-9A-Fa-f]{4,6})\z")]
    private static partial Regex CodePoint();
}
