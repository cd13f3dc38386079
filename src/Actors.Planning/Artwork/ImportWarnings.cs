using GtgActors.Files;

namespace GtgActors.Planning.Artwork;

/// <summary>
/// What will differ between a file and the wall: one warning for each kind, naming its first few cases.
/// </summary>
internal sealed class ImportWarnings(InputFile file)
{
    private const int NamedCases = 5;
    private const int LongestName = 40;

    private readonly OrderedDictionary<string, HashSet<string>> kinds = [];

    public ImmutableArray<string> Warnings => [.. Sentences.Select(sentence => $"{file.Name}: {sentence}")];

    /// <summary>The warnings without the file's name.</summary>
    public IEnumerable<string> Sentences => kinds.Select(kind => kind.Key + Listed(kind.Value));

    public void Add(string sentence, string? name = null)
    {
        kinds.TryAdd(sentence, []);
        if (name is not null)
            kinds[sentence].Add(Excerpt(name));
    }

    /// <summary>A user's text, short and on one line.</summary>
    public static string Excerpt(string text)
    {
        var plain = text.Trim().EnumerateRunes().Take(LongestName + 1)
            .Select(rune => System.Text.Rune.IsControl(rune) ? " " : rune.ToString()).ToList();
        return string.Concat(plain.Take(LongestName)) + (plain.Count > LongestName ? "..." : "");
    }

    private static string Listed(HashSet<string> names) => names.Count == 0
        ? ""
        : $" ({string.Join(", ", names.Take(NamedCases).Select(name => $"'{name}'"))}"
            + (names.Count > NamedCases ? $" and {names.Count - NamedCases} more)" : ")");
}
