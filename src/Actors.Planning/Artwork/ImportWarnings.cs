namespace GtgActors.Planning.Artwork;

/// <summary>Collects how the painting will differ from a file: one warning of each kind, naming a few cases.</summary>
internal sealed class ImportWarnings(InputFile file)
{
    private const int MaxCasesNamed = 5;
    private const int MaxExcerptLength = 40;

    private readonly OrderedDictionary<string, HashSet<string>> kinds = [];

    public ImmutableArray<string> Messages => [.. Sentences.Select(sentence => $"{file.Name}: {sentence}")];

    /// <summary>The warnings without the file's name.</summary>
    public IEnumerable<string> Sentences => kinds.Select(kind => kind.Key + Listed(kind.Value));

    public void Add(string sentence, string? name = null)
    {
        kinds.TryAdd(sentence, []);
        if (name is not null)
            kinds[sentence].Add(Excerpt(name));
    }

    /// <summary>A user's text, shortened and put on one line so that a message can quote it.</summary>
    public static string Excerpt(string text)
    {
        var plain = text.Trim().EnumerateRunes().Take(MaxExcerptLength + 1)
            .Select(rune => System.Text.Rune.IsControl(rune) ? " " : rune.ToString()).ToList();
        return string.Concat(plain.Take(MaxExcerptLength)) + (plain.Count > MaxExcerptLength ? "..." : "");
    }

    private static string Listed(HashSet<string> names) => names.Count == 0
        ? ""
        : $" ({string.Join(", ", names.Take(MaxCasesNamed).Select(name => $"'{name}'"))}"
            + (names.Count > MaxCasesNamed ? $" and {names.Count - MaxCasesNamed} more)" : ")");
}
