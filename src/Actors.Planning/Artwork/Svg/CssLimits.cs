using System.Text.RegularExpressions;
using System.Xml.Linq;
using GtgActors.Planning.Formats;

namespace GtgActors.Planning.Artwork.Svg;

/// <summary>
/// Refuses CSS that would overflow Svg.Skia's stack or keep it busy for minutes, and warns of what it ignores.
/// </summary>
internal sealed partial class CssLimits(InputFile file, ImportWarnings warnings)
{
    /// <summary>
    /// An attribute that lists the masks that CSS may give an element, for <see cref="SvgExpansion"/> to count.
    /// Svg.Skia does not reveal them until it builds them.
    /// </summary>
    public const string MasksAttribute = "data-css-masks";

    private const int MaxSheetLength = 500_000;
    private const int MaxSelectorLength = 300;
    private const int MaxBrackets = 16;
    private const double MaxMatchingSteps = 2e7;
    private const int DeclarationsPerStep = 10;

    public void Apply(XElement root)
    {
        var elements = root.DescendantsAndSelf().ToList();
        var sheets = elements.FindAll(element => element.Name.LocalName == "style");
        if (sheets.Sum(sheet => sheet.Value.Length) > MaxSheetLength)
            throw TooComplex(sheets[0], $"the CSS is longer than the limit of {MaxSheetLength:N0} characters");
        sheets.ForEach(sheet => Check(sheet, sheet.Value));
        foreach (var attribute in elements.Attributes()
            .Where(attribute => attribute.Value.AsSpan().ContainsAny("([{:")))
            Check(attribute, attribute.Value);
        if (Background().IsMatch(root.Attribute("style")?.Value ?? ""))
            warnings.Add("The page's CSS background is not painted. Draw a rectangle for it.");

        var rules = sheets.SelectMany(sheet => Rules(sheet.Value)).ToList();
        if (rules.Exists(rule => rule.Selector.Length > MaxSelectorLength))
            throw TooComplex(sheets[0], $"a CSS selector is longer than the limit of {MaxSelectorLength} characters");
        if (MatchingSteps(elements, rules) > MaxMatchingSteps)
            throw TooComplex(
                sheets[0], $"matching the CSS to the elements passes the limit of {MaxMatchingSteps:N0} steps");
        foreach (var (selector, _) in rules.Where(rule =>
            rule.Selector.Contains(":nth-", StringComparison.OrdinalIgnoreCase)))
            warnings.Add("CSS that counts elements may style the wrong ones. Check the preview.", selector);
        ListMasks(elements, rules);
    }

    private InputException TooComplex(XObject place, string problem) =>
        file.Error(place, $"{problem}. Save the file with presentation attributes.");

    private void Check(XObject place, string style)
    {
        if (BracketDepth(CommentOrString().Replace(style, "")) > MaxBrackets)
            throw TooComplex(place, $"brackets are nested deeper than the limit of {MaxBrackets}");
        if (style.Contains("var(", StringComparison.OrdinalIgnoreCase) && UnboundedVariable().IsMatch(style))
            throw TooComplex(place, "a CSS variable stands for several others or for a mask, which has no limit");
        if (Transform().IsMatch(style))
            warnings.Add("Transforms in CSS are not applied. Write them as transform attributes.");
    }

    // Svg.Skia tries every selector on every element, and each step of one on every ancestor or sibling.
    private static double MatchingSteps(List<XElement> elements, List<(string Selector, string Body)> rules)
    {
        var depth = elements.Average(element => element.AncestorsAndSelf().Count());
        var siblings = elements.Sum(element => Math.Pow(element.Elements().Count(), 2)) / elements.Count;
        return elements.Count * rules.Sum(rule => Math.Pow(depth, Descendant().Count(rule.Selector))
            * Math.Pow(1 + siblings, Sibling().Count(rule.Selector))
            * (1 + (rule.Body.AsSpan().Count(';') / DeclarationsPerStep)));
    }

    // A rule is assumed to match wherever the last name in its selector does, so this may list too many masks.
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

    private static int BracketDepth(string style)
    {
        var open = 0;
        var most = 0;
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
    private static partial Regex CommentOrString();

    [GeneratedRegex("""mask\s*:\s*url\([\s"']*(?<id>#[^)"'\s]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex Mask();

    [GeneratedRegex(
        @"(--[\w-]+\s*:[^;}]*var\([^;}]*|mask\s*:\s*)var\(", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex UnboundedVariable();

    [GeneratedRegex(@"(?<![\w-])transform\s*:(?>\s*)(?!none)", RegexOptions.IgnoreCase)]
    private static partial Regex Transform();

    [GeneratedRegex(@"(?<![\w-])background(-color)?\s*:(?>\s*)(?!none|transparent|new)", RegexOptions.IgnoreCase)]
    private static partial Regex Background();
}
