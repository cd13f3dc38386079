using System.Text.RegularExpressions;
using System.Xml.Linq;
using GtgActors.Files;
using GtgActors.Planning.Formats;

namespace GtgActors.Planning.Artwork.Svg;

/// <summary>
/// Refuses CSS that would overflow Svg.Skia's stack or keep it busy for minutes, and warns of what it ignores.
/// </summary>
internal sealed partial class CssLimits(InputFile file, ImportWarnings notes)
{
    /// <summary>
    /// Lists the masks that CSS may give an element. Svg.Skia keeps those to itself until it builds them.
    /// </summary>
    public const string MasksAttribute = "data-css-masks";

    private const int MaxSheetLength = 500_000;
    private const int MaxSelectorLength = 300;
    private const int MaxBrackets = 16;
    private const double MaxMatches = 2e7;
    private const int DeclarationsInAMatch = 10;

    public void Apply(XElement root)
    {
        var elements = root.DescendantsAndSelf().ToList();
        var sheets = elements.FindAll(element => element.Name.LocalName == "style");
        if (sheets.Sum(sheet => sheet.Value.Length) > MaxSheetLength)
            throw TooIntricate(sheets[0], $"the CSS is longer than the limit of {MaxSheetLength:N0} characters");
        sheets.ForEach(sheet => Check(sheet, sheet.Value));
        foreach (var attribute in elements.Attributes()
            .Where(attribute => attribute.Value.AsSpan().ContainsAny("([{:")))
            Check(attribute, attribute.Value);
        if (Background().IsMatch(root.Attribute("style")?.Value ?? ""))
            notes.Add("The page's CSS background is not painted. Draw a rectangle for it.");

        var rules = sheets.SelectMany(sheet => Rules(sheet.Value)).ToList();
        if (rules.Exists(rule => rule.Selector.Length > MaxSelectorLength))
            throw TooIntricate(sheets[0], $"a CSS selector is longer than the limit of {MaxSelectorLength} characters");
        if (Matches(elements, rules) > MaxMatches)
            throw TooIntricate(
                sheets[0], $"matching the CSS to the elements passes the limit of {MaxMatches:N0} steps");
        foreach (var (selector, _) in rules.Where(rule =>
            rule.Selector.Contains(":nth-", StringComparison.OrdinalIgnoreCase)))
            notes.Add("CSS that counts elements may style the wrong ones. Check the preview.", selector);
        ListMasks(elements, rules);
    }

    private InputException TooIntricate(XObject place, string problem) =>
        file.Error(place, $"{problem}. Save the file with presentation attributes.");

    private void Check(XObject place, string style)
    {
        if (Nesting(Inert().Replace(style, "")) > MaxBrackets)
            throw TooIntricate(place, $"brackets are nested deeper than the limit of {MaxBrackets}");
        if (style.Contains("var(", StringComparison.OrdinalIgnoreCase) && Multiplying().IsMatch(style))
            throw TooIntricate(place, "a CSS variable stands for several others or for a mask, which has no limit");
        if (Transform().IsMatch(style))
            notes.Add("Transforms in CSS are not applied. Write them as transform attributes.");
    }

    // Svg.Skia tries every selector on every element, and each step of one on every ancestor or sibling.
    private static double Matches(List<XElement> elements, List<(string Selector, string Body)> rules)
    {
        var depth = elements.Average(element => element.AncestorsAndSelf().Count());
        var siblings = elements.Sum(element => Math.Pow(element.Elements().Count(), 2)) / elements.Count;
        return elements.Count * rules.Sum(rule => Math.Pow(depth, Descendant().Count(rule.Selector))
            * Math.Pow(1 + siblings, Sibling().Count(rule.Selector))
            * (1 + (rule.Body.AsSpan().Count(';') / DeclarationsInAMatch)));
    }

    // A rule is taken to match wherever the last name in its selector does, which errs towards too many.
    private static void ListMasks(List<XElement> elements, List<(string Selector, string Body)> rules)
    {
        var named = rules.SelectMany(rule => MasksIn(rule.Body).Select(
            mask => (Key: LastName().Match(rule.Selector).Groups["name"].Value, Mask: mask)))
                .ToLookup(m => m.Key, m => m.Mask);
        foreach (var element in elements)
        {
            string[] classes = element.Attribute("class")?.Value.Split() ?? [];
            string[] keys =
                ["", element.Name.LocalName, $"#{element.Attribute("id")?.Value}", .. classes.Select(c => $".{c}")];
            var masks = keys.Distinct().SelectMany(key => named[key])
                .Concat(MasksIn(element.Attribute("style")?.Value ?? ""));
            element.SetAttributeValue(MasksAttribute, string.Join(' ', masks.Distinct()) is [_, ..] list ? list : null);
        }

        static IEnumerable<string> MasksIn(string style) =>
            Mask().Matches(style).Select(mask => mask.Groups["id"].Value);
    }

    private static IEnumerable<(string Selector, string Body)> Rules(string sheet) =>
        from block in Comment().Replace(sheet, "").Split('}')
        let parts = block.Split('{')
        where parts.Length > 1
        let prelude = parts[^2][(parts[^2].LastIndexOf(';') + 1)..].Trim()
        where !prelude.StartsWith('@')
        from selector in prelude.Split(',', StringSplitOptions.TrimEntries)
        select (selector, parts[^1]);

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

    [GeneratedRegex(@"[~+](?!=)|:nth-", RegexOptions.IgnoreCase)]
    private static partial Regex Sibling();

    [GeneratedRegex(@"(^|[\s>+~])(?<name>[.#]?[\w-]+)([.#][\w-]+)*$")]
    private static partial Regex LastName();

    [GeneratedRegex(@"/\*.*?(\*/|$)", RegexOptions.Singleline)]
    private static partial Regex Comment();

    // Brackets in a comment, in a string or after a backslash open and close nothing.
    [GeneratedRegex("""/\*(?s:.*?)(\*/|$)|\\.|"(?>[^"\\\n]|\\.)*"?|'(?>[^'\\\n]|\\.)*'?""")]
    private static partial Regex Inert();

    [GeneratedRegex("""mask\s*:\s*url\([\s"']*(?<id>#[^)"'\s]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex Mask();

    [GeneratedRegex(
        @"(--[\w-]+\s*:[^;}]*var\([^;}]*|mask\s*:\s*)var\(", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Multiplying();

    [GeneratedRegex(@"(?<![\w-])transform\s*:(?>\s*)(?!none)", RegexOptions.IgnoreCase)]
    private static partial Regex Transform();

    [GeneratedRegex(@"(?<![\w-])background(-color)?\s*:(?>\s*)(?!none|transparent|new)", RegexOptions.IgnoreCase)]
    private static partial Regex Background();
}
