using System.Globalization;
using System.Text;
using GtgActors.Planning.Artwork.Libraries;

namespace GtgActors.Planning.Artwork.Lettering;

/// <summary>Finds the library's shape for each character of a text.</summary>
internal static class GlyphLookup
{
    // Characters that keyboards and word processors insert, and the plain shapes that stand in for them.
    private static readonly (string Typed, string[] Plain)[] StandIns =
    [
        ("‘’‚‛′`´ʼ", ["'"]),
        ("“”„‟″«»", ["\""]),
        ("‐‑‒–—―−", ["-"]),
        ("…", [".", ".", "."]),
        ("♥♡❤", ["heart"]),
        ("★☆⭐", ["star"]),
        ("♛♕👑", ["crown"]),
    ];

    /// <summary>The glyphs of each line, with null for a space. Space at either end is dropped.</summary>
    public static List<List<Glyph?>> Lines(string text, ShapeLibrary library)
    {
        var visible = string.Concat(text.EnumerateRunes().Where(character => !IsInvisible(character)));
        var lines = visible.Replace(@"\n", "\n", StringComparison.Ordinal).Trim().ReplaceLineEndings("\n").Split('\n');
        return lines is [""]
            ? throw new InputException("The text is empty. Give at least one character to paint.")
            : [.. lines.Select(line => Glyphs(line.Trim(), library))];
    }

    // Byte-order marks, joiners, soft hyphens, and the selectors that ask for an emoji's coloured form.
    private static bool IsInvisible(Rune character) =>
        Rune.GetUnicodeCategory(character) == UnicodeCategory.Format || character.Value is 0xFE0E or 0xFE0F;

    private static List<Glyph?> Glyphs(string line, ShapeLibrary library)
    {
        List<Glyph?> glyphs = [];
        for (int at = 0, length; at < line.Length; at += length)
        {
            var close = line[at] == '{' ? line.IndexOf('}', at) : -1;
            length = close > at + 1 ? close + 1 - at : StringInfo.GetNextTextElementLength(line, at);
            var typed = line.Substring(at, length);
            if (string.IsNullOrWhiteSpace(typed))
                glyphs.Add(null);
            else if (close > at + 1)
                glyphs.Add(Find(typed[1..^1], library) ?? throw Unknown(typed, library));
            else
                glyphs.AddRange(ForCharacter(typed, library));
        }

        return glyphs;
    }

    private static IEnumerable<Glyph> ForCharacter(string character, ShapeLibrary library)
    {
        if (Find(character, library) is { } glyph)
            return [glyph];
        var plain = StandIns.FirstOrDefault(s => s.Typed.Contains(character, StringComparison.Ordinal)).Plain;
        var codePoints = string.Join(' ', character.EnumerateRunes().Select(rune => $"U+{rune.Value:X4}"));
        return (plain ?? [character]).Select(name =>
            Find(name, library) ?? throw Unknown($"'{character}' ({codePoints})", library));
    }

    private static Glyph? Find(string name, ShapeLibrary library) =>
        library.Find(name) ?? library.Find(name.ToUpperInvariant()) ?? library.Find(name.ToLowerInvariant());

    private static InputException Unknown(string what, ShapeLibrary library) =>
        new($"The library '{library.Name}' has no {ShapeName.Printable(what)}. Change the text or the library. "
            + $"It has: {library.Contents}");
}
