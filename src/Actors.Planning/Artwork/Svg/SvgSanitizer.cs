using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using GtgActors.Planning.Formats;

namespace GtgActors.Planning.Artwork.Svg;

/// <summary>
/// Prepares the XML for Svg.Skia: refuses what is past a limit, and takes out what cannot be painted or lies in
/// another file, with a warning for each.
/// </summary>
internal sealed partial class SvgSanitizer(InputFile file, ImportWarnings warnings)
{
    private const string OtherFile = "Other files and addresses are never opened, so what they hold is not painted.";
    private const double MaxNumber = 1e12;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private static readonly HashSet<string> Supported =
    [
        "svg", "g", "a", "switch", "defs", "symbol", "use", "style", "path", "rect", "circle", "ellipse", "line",
        "polyline", "polygon", "clipPath", "mask", "marker", "pattern", "linearGradient", "radialGradient", "stop",
    ];

    // These elements draw nothing by themselves, so they are removed without a warning.
    private static readonly HashSet<string> Invisible =
        ["title", "desc", "metadata", "view", "cursor", "color-profile", "font", "font-face", "filter"];

    private static readonly HashSet<string> Geometry =
    [
        "d", "points", "x", "y", "width", "height", "cx", "cy", "r", "rx", "ry", "x1", "y1", "x2", "y2", "viewBox",
        "transform", "stroke-width",
    ];

    private readonly HashSet<string> ids = [];
    private int numbers;

    public void Apply(XElement root)
    {
        if (root.Name.LocalName != "svg")
            throw file.Error(
                root, $"this begins with <{ImportWarnings.Excerpt(root.Name.LocalName)}>, not <svg>. Save it as SVG.");
        if (root.NodesBeforeSelf().OfType<XProcessingInstruction>().FirstOrDefault(IsStyleSheet) is { } sheet)
            warnings.Add(OtherFile, sheet.Data);

        // A reference means the first element with its id. Svg.Skia would rename the others, in quadratic time.
        root.DescendantsAndSelf().Attributes("id").Where(id => !ids.Add(id.Value)).Remove();

        // Without this, Svg.Skia takes an em for zero.
        root.SetAttributeValue("font-size", root.Attribute("font-size")?.Value ?? "16");
        Sanitize(root, root.Name.Namespace);
        new CssLimits(file, warnings).Apply(root);

        static bool IsStyleSheet(XProcessingInstruction instruction) => instruction.Target == "xml-stylesheet";
    }

    private void Sanitize(XElement element, XNamespace rootNamespace)
    {
        element.Name = Svg + element.Name.LocalName;
        element.Attributes().Where(a => a.IsNamespaceDeclaration || !Keeps(a)).Remove();
        if (element.Name.LocalName == "style")
        {
            element.Value = SanitizeStyle(element.Value);
            return;
        }

        // The children are replaced all at once, since removing them one by one takes quadratic time.
        var children = element.Elements()
            .Where(child => child.Name.Namespace == rootNamespace || child.Name.Namespace == Svg)
            .Select(Replacement).OfType<XElement>().ToList();
        element.ReplaceNodes(children);
        foreach (var child in children)
            Sanitize(child, rootNamespace);
    }

    private XElement? Replacement(XElement element)
    {
        var name = element.Name.LocalName;
        if (Supported.Contains(name))
            return element;
        if (Invisible.Contains(name) || element.Attribute("requiredExtensions") is not null)
            return null;
        var (warning, which) = name switch
        {
            "text" or "flowRoot" or "foreignObject" =>
                ("Text is not painted. Convert it to paths, or set it in a composition.", element.Value.Trim()),
            "image" => ("Images are not painted. Trace them into paths.", ImageName(element)),
            "script" or "set" or "animate" or "animateColor" or "animateMotion" or "animateTransform" =>
                ("Scripts and animation are not run: the still picture is painted.", name),
            _ => ("Some elements are of a kind that is not painted.", name),
        };
        if (which.Length > 0)
            warnings.Add(warning, which);

        // An empty group stands in for the element, so that a <switch> still chooses it and not its next sibling.
        return new XElement(Svg + "g", element.Attribute("systemLanguage"), element.Attribute("requiredFeatures"));
    }

    private static string ImageName(XElement image) =>
        image.Attributes().FirstOrDefault(a => a.Name.LocalName == "href")?.Value is { Length: > 0 } source
            && !source.StartsWith("data:", StringComparison.OrdinalIgnoreCase)
            ? source
            : image.Attribute("id")?.Value ?? "embedded";

    private bool Keeps(XAttribute attribute)
    {
        var (name, value) = (attribute.Name.LocalName, attribute.Value);
        if (name == "href")
            return attribute.Parent!.Name.LocalName != "a" && IsLocal(value.Trim());
        if (attribute.Name.Namespace != XNamespace.None)
            return false;
        if (Geometry.Contains(name))
            CheckNumbers(attribute);
        else if (name == "filter" && value.Trim() is not ("none" or ""))
            WarnOfFilter();
        else
            attribute.Value = SanitizeStyle(value);
        return true;
    }

    private bool IsLocal(string address)
    {
        if (address is not ['#', .. var id])
            warnings.Add(OtherFile, address);
        else if (!ids.Contains(id) && !ids.Contains(Uri.UnescapeDataString(id)))
            warnings.Add("Some references lead to nothing in the file.", address);
        return address.StartsWith('#');
    }

    private string SanitizeStyle(string style)
    {
        if (Filter().IsMatch(style))
            WarnOfFilter();
        var local = Import().Replace(FontFace().Replace(style, ""), import =>
        {
            warnings.Add(OtherFile, import.Value);
            return "";
        });
        return Url().Replace(local, url => IsLocal(url.Groups["address"].Value.Trim()) ? url.Value : "none");
    }

    private void WarnOfFilter() =>
        warnings.Add("Filters such as blur and shadow are left out: shapes are painted crisp.");

    private void CheckNumbers(XAttribute attribute)
    {
        var (name, value) = (attribute.Name.LocalName, attribute.Value);
        // A path's 'z' has no number, but it adds a point, so it counts towards the limit too.
        numbers += value.AsSpan().CountAny('z', 'Z');
        foreach (var match in Number().EnumerateMatches(value))
        {
            var number = value.AsSpan(match.Index, match.Length);
            if (++numbers > 2 * GeometryBudget.MaxPoints)
                throw file.Error(attribute, GeometryBudget.TooManyPoints);
            if (double.Parse(number, CultureInfo.InvariantCulture) > MaxNumber)
            {
                throw file.Error(attribute,
                    $"{name} holds {ImportWarnings.Excerpt(number.ToString())}, past the limit of {MaxNumber:0e0}. "
                    + "Correct it.");
            }
        }

        var malformed = name switch
        {
            "d" => value != "none" && NotPathData().IsMatch(value),
            "points" or "viewBox" or "transform" => value.Contains("NaN", StringComparison.OrdinalIgnoreCase),
            _ => value.Trim() is not ("" or "auto" or "inherit" or "null" or "none") && !Length().IsMatch(value),
        };
        if (malformed)
            warnings.Add("Some values are malformed, so their shapes may be missing or cut short.", $"{name}={value}");
    }

    [GeneratedRegex(@"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"[^\s0-9eE.,+\-MmZzLlHhVvCcSsQqTtAa]|^\s*[^\sMm]|[Nn]")]
    private static partial Regex NotPathData();

    [GeneratedRegex(@"^\s*([+-]?(?>[0-9.]+)([eE][+-]?[0-9]+)?[a-zA-Z%]*\s*$|(calc|var)\()")]
    private static partial Regex Length();

    [GeneratedRegex("""url\((?>[\s"']*)(?<address>[^)"']*)[^)]*\)?""", RegexOptions.IgnoreCase)]
    private static partial Regex Url();

    [GeneratedRegex(@"@import(\s*url\([^)]*)?[^;]*;?", RegexOptions.IgnoreCase)]
    private static partial Regex Import();

    [GeneratedRegex(@"@font-face[^}]*\}?", RegexOptions.IgnoreCase)]
    private static partial Regex FontFace();

    [GeneratedRegex(@"(?<![\w-])filter\s*:(?>\s*)(?!none)", RegexOptions.IgnoreCase)]
    private static partial Regex Filter();
}
