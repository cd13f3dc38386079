using System.Text.RegularExpressions;
using System.Xml.Linq;
using GtgActors.Planning.Files;

namespace GtgActors.Planning.Artwork.Svg;

/// <summary>Refuses CSS that would overflow Svg.Skia's stack, or keep it busy for minutes.</summary>
internal static partial class SvgStyles
{
    public const int MaxBrackets = 16;
    public const double MaxMatches = 2e7;

    public static void Check(InputFile file, XElement root)
    {
        var elements = root.DescendantsAndSelf().ToList();
        var sheets = elements.Where(element => element.Name.LocalName == "style").ToList();
        var styles = sheets.Select(sheet => (Place: (XObject)sheet, sheet.Value))
            .Concat(elements.Attributes().Select(attribute => ((XObject)attribute, attribute.Value)));
        foreach (var (place, style) in styles)
        {
            if (Nesting(style) > MaxBrackets)
                throw file.Error(place, $"brackets are nested deeper than the limit of {MaxBrackets}. Simplify this.");
            if (style.Contains("var(", StringComparison.OrdinalIgnoreCase) && Multiplying().IsMatch(style))
                throw file.Error(place, "a CSS variable is made of several others, which has no bound. Write it out.");
        }

        // Svg.Skia tries every selector on every element, and each step of one on every ancestor or sibling.
        var depth = elements.Average(element => element.AncestorsAndSelf().Count());
        var siblings = elements.Sum(element => Math.Pow(element.Elements().Count(), 2)) / elements.Count;
        var matches = sheets.SelectMany(sheet => Selectors(sheet.Value)).Sum(selector => elements.Count
            * Math.Pow(depth, Descendant().Count(selector)) * Math.Pow(1 + siblings, selector.Count(c => c == '~')));
        if (matches > MaxMatches)
        {
            throw file.Error(sheets[0], $"matching these CSS rules to the elements takes more than the limit of "
                + $"{MaxMatches:N0} steps. Save the file with inline styles or presentation attributes.");
        }
    }

    private static IEnumerable<string> Selectors(string sheet) => Comment().Replace(sheet, "").Split('{').SkipLast(1)
        .Select(before => before[(before.LastIndexOfAny(['}', ';']) + 1)..].Trim())
        .Where(prelude => !prelude.StartsWith('@'))
        .SelectMany(prelude => prelude.Split(',', StringSplitOptions.TrimEntries));

    private static int Nesting(string style)
    {
        var (open, most) = (0, 0);
        foreach (var character in style)
        {
            open = Math.Max(0, open + character switch { '(' or '[' or '{' => 1, ')' or ']' or '}' => -1, _ => 0 });
            most = Math.Max(most, open);
        }

        return most;
    }

    [GeneratedRegex(@"[^\s>+~]\s+(?=[^\s>+~])")]
    private static partial Regex Descendant();

    [GeneratedRegex(@"/\*.*?(\*/|$)", RegexOptions.Singleline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"--[\w-]+\s*:[^;}]*var\([^;}]*var\(", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Multiplying();
}
