using System.Text;
using System.Text.RegularExpressions;

namespace GtgActors.Planning.Tests.Formats;

/// <summary>Damages a file at random from a seed: its bytes and, if it is text, its numbers, words and lines.</summary>
internal sealed partial class Mutator(int seed)
{
    private static readonly string[] Numbers =
        " 0 -0 -1 0.5 1e-320 1e9 1e30 1e308 -1e308 1e999 NaN Infinity 2147483648 99999999999999999999".Split(' ');

    private static readonly string[] Punctuation =
        "\" ' , ; . = : # % & \\ \n \0 [ ] [] { } {} < > ( ${ null".Split(' ');

    private static readonly uint[] EdgeIntegers =
        [0, 1, 0x7F, 0xFF, 0x7FFF_FFFF, 0x8000_0000, 0xFFFF_FFFF, 0x7F80_0000, 0x7F7F_FFFF];

    private readonly Random random = new(seed);

    public byte[] Damage(byte[] intact)
    {
        // Latin-1 keeps every byte as it is.
        var text = Encoding.Latin1.GetString(intact);
        var isBinary = text.Contains('\0');
        for (var edits = 1 + random.Next(3); edits > 0; edits--)
            text = isBinary || random.Next(5) == 0 ? DamageBytes(text) : DamageText(text);
        return Encoding.Latin1.GetBytes(text);
    }

    [GeneratedRegex(@"-?[0-9]+(\.[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"[A-Za-z][\w-]*")]
    private static partial Regex Word();

    [GeneratedRegex(@".*\n")]
    private static partial Regex Line();

    private string DamageBytes(string text)
    {
        var at = random.Next(text.Length + 1);
        var (head, tail) = (text[..at], text[at..]);
        string Overwrite(string with) => head + with + tail[Math.Min(with.Length, tail.Length)..];
        return random.Next(8) switch
        {
            0 => head,
            1 => head + tail[random.Next(Math.Min(tail.Length, 16))..],
            2 => head + tail[..random.Next(tail.Length)] + tail,
            3 or 4 => Overwrite(Encoding.Latin1.GetString(BitConverter.GetBytes(Any(EdgeIntegers)))),
            _ => Overwrite($"{(char)random.Next(256)}"),
        };
    }

    private string DamageText(string text) => random.Next(8) switch
    {
        0 => text.Insert(random.Next(text.Length + 1), Any(Punctuation)),
        1 => Replace(text, Word(), others => Any(others).Value),
        2 => Replace(text, Line(), others => random.Next(2) == 0 ? "" : Any(others).Value),
        3 => Replace(text, random.Next(2) == 0 ? Word() : Number(), _ => Any(Punctuation)),
        _ => Replace(text, Number(), _ => Any(Numbers)),
    };

    private string Replace(string text, Regex kind, Func<IReadOnlyList<Match>, string> with)
    {
        var all = kind.Matches(text);
        if (all.Count == 0)
            return text;
        var one = Any(all);
        return text[..one.Index] + with(all) + text[(one.Index + one.Length)..];
    }

    private T Any<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
}
