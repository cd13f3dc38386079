using GtgActors.Planning.Formats;
using Svg;

namespace GtgActors.Planning.Artwork.Svg;

/// <summary>
/// Counts the elements and points that a document expands to when its references are followed, and refuses too many
/// before Svg.Skia builds them. It works on the styled document, since CSS can also name a marker, mask or pattern.
/// </summary>
internal sealed class SvgExpansion(InputFile file, SvgDocument document)
{
    public const int MaxElements = 200_000;

    private static readonly string[] Inherited =
        ["fill", "stroke", "marker", "marker-start", "marker-mid", "marker-end"];
    private static readonly string[] NotInherited = ["clip-path", "mask"];

    private readonly HashSet<SvgElement> ancestors = [];
    private int elements;
    private long points;

    public void Check() => Visit(document, ImmutableDictionary<string, SvgElement?>.Empty);

    private void Visit(SvgElement element, ImmutableDictionary<string, SvgElement?> inherited)
    {
        // Viewers ignore a pattern or a marker that would be drawn inside itself.
        if (!ancestors.Add(element))
            return;
        var corners = Corners(element);
        Count(corners + (element.Transforms?.Count ?? 0));
        inherited = InheritedAt(element, inherited);
        var masks = element.TryGetAttribute(CssLimits.MasksAttribute, out var listed) ? listed.Split() : [];
        foreach (var target in NotInherited.Select(name => Target(element, name)).Union(masks.Select(Find))
            .Append(Template(element)))
            VisitDefinition(target);
        if (element is SvgPathBasedElement and not SvgGroup and not SvgMarker)
        {
            foreach (var (name, target) in inherited.Where(reference => reference.Value is not null))
            {
                for (var i = name is "marker" or "marker-mid" ? corners : 1; i > 0 && !ancestors.Contains(target!); i--)
                    VisitDefinition(target);
            }
        }

        if (element is SvgUse use && Find(use.ReferencedElement?.OriginalString) is { } used)
        {
            if (ancestors.Contains(used))
                throw file.Error(
                    $"'#{ImportWarnings.Excerpt(used.ID)}' holds a <use> of itself, which never ends. Remove that.");
            Visit(used, inherited);
        }

        foreach (var child in element.Children.Where(child => child is not SvgGradientStop))
            Visit(child, inherited);
        ancestors.Remove(element);
    }

    // The target of a <use> inherits its style from the <use>. Any other target inherits from where it is defined.
    private void VisitDefinition(SvgElement? target)
    {
        if (target is not null)
        {
            Visit(target, target.Parents.Reverse().Aggregate(
                ImmutableDictionary<string, SvgElement?>.Empty, (inherited, parent) => InheritedAt(parent, inherited)));
        }
    }

    private void Count(int corners)
    {
        if (ancestors.Count > XmlFile.MaxDepth + 1)
            throw file.Error($"its references nest deeper than the limit of {XmlFile.MaxDepth}. Unlink its clones.");
        if (++elements > MaxElements)
        {
            throw file.Error("its clones, markers and patterns repeat more elements than the limit of "
                + $"{MaxElements:N0}. Simplify the artwork.");
        }

        if ((points += corners) > GeometryBudget.MaxPoints)
            throw file.Error(GeometryBudget.TooManyPoints);
    }

    private static int Corners(SvgElement element) => element switch
    {
        SvgPath path => path.PathData?.Count ?? 0,
        SvgPolygon polygon => (polygon.Points?.Count ?? 0) / 2,
        SvgGradientServer gradient => gradient.Children.Count,
        _ => 1,
    };

    private ImmutableDictionary<string, SvgElement?> InheritedAt(
        SvgElement element, ImmutableDictionary<string, SvgElement?> inherited) =>
        inherited.SetItems(Inherited
            .Where(name => element.TryGetAttribute(name, out var value) && value is not (null or "" or "inherit"))
            .Select(name => KeyValuePair.Create(name, Target(element, name))));

    private SvgElement? Template(SvgElement element) => Find(element switch
    {
        SvgPatternServer pattern => pattern.InheritGradient?.DeferredId,
        SvgGradientServer gradient => gradient.InheritGradient?.DeferredId,
        _ => null,
    });

    private SvgElement? Target(SvgElement element, string name) =>
        element.TryGetAttribute(name, out var value) ? Find(value) : null;

    private SvgElement? Find(string? reference) =>
        reference?.Split('#') is [_, var rest, ..] && rest.Split(')', '"', '\'')[0].Trim() is { Length: > 0 } id
            ? document.GetElementById(id) ?? document.GetElementById(Uri.UnescapeDataString(id))
            : null;
}
