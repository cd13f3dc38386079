using System.Globalization;
using GtgActors.Planning.Artwork.Libraries;

namespace GtgActors.Planning.Artwork.Alphabet;

/// <summary>The synthetic alphabet that ships with the program. Its skeletons are in bubble.txt.</summary>
public static class BuiltInAlphabet
{
    public const string Name = "bubble";

    public static ShapeLibrary Library { get; } = new(Name, BubbleLetter.Height, Skeletons()) { IsSynthetic = true };

    private static IEnumerable<(string, Func<Glyph>)> Skeletons()
    {
        using var reader = new StreamReader(typeof(BuiltInAlphabet).Assembly.GetManifestResourceStream("bubble.txt")!);
        return reader.ReadToEnd().Split("\nshape ").Skip(1)
            .Select(block => block.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
            .Select(lines => (lines[0], (Func<Glyph>)(() => BubbleLetter.Inflate(Parts(lines[1..])))));
    }

    private static ILookup<SkeletonPart, SkeletonPoint[]> Parts(string[] lines) => lines
        .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        .ToLookup(
            words => Enum.Parse<SkeletonPart>(words[0], ignoreCase: true),
            words => words[1..].Select(ParsePoint).ToArray());

    private static SkeletonPoint ParsePoint(string word)
    {
        double[] numbers = [.. word.Split(',').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];
        return new SkeletonPoint((numbers[0], numbers[1]), numbers.ElementAtOrDefault(2));
    }
}
