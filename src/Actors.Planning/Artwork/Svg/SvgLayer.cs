using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Artwork.Svg;

/// <summary>
/// Marks from the bottom up, blended as they are added. Each has the tint that is seen there, so a later one
/// replaces an earlier one, just as paint does.
/// </summary>
internal sealed class SvgLayer(GeometryBudget budget)
{
    private List<SvgMark> marks = [];

    public IReadOnlyList<SvgMark> Marks => marks;

    /// <summary>
    /// Adds marks that replace one another, so that each shows only what was here before all of them.
    /// </summary>
    public void Add(IEnumerable<SvgMark> group)
    {
        var below = marks.Count;
        foreach (var mark in group.Where(mark => mark.Bounds is not null && !mark.Tint.IsClear))
        {
            if (mark.Tint.IsOpaque)
                marks.Add(mark);
            else
                marks.AddRange(Blended(mark, below));
        }
    }

    /// <summary>Keeps of each mark the share that the mask's marks let through.</summary>
    public void Mask(SvgLayer mask, Func<BlendColour, float> share)
    {
        var windows = mask.Visible().GroupBy(part => share(part.Tint)).Where(level => level.Key > 0).Select(
            level => (Share: level.Key, Window: new SvgMark(Regions.Union(level.Select(part => part.Area))))).ToList();
        budget.AddGlances((double)marks.Count * windows.Count);
        marks =
        [
            .. from mark in marks
               from level in windows
               where mark.Nears(level.Window)
               let part = mark.Inside(level.Window, budget)
               where part.Bounds is not null
               select part.In(mark.Tint * level.Share),
        ];
    }

    /// <summary>Each mark without what later ones cover.</summary>
    public IEnumerable<SvgMark> Visible() => marks.Select((mark, index) =>
    {
        budget.AddGlances(marks.Count - index);
        return marks.Skip(index + 1).Aggregate(mark, (rest, above) => rest.Outside(above, budget));
    });

    // The mark, split by what it lies on.
    private List<SvgMark> Blended(SvgMark mark, int below)
    {
        budget.AddGlances(below);
        List<SvgMark> parts = [];
        var rest = mark;
        for (var i = below - 1; i >= 0 && rest.Bounds is not null; i--)
        {
            if (!rest.Nears(marks[i]))
                continue;
            var part = marks[i].Area.IsEmpty ? marks[i].Inside(rest, budget) : rest.Inside(marks[i], budget);
            if (part.Bounds is null)
                continue;
            parts.Add(part.In(mark.Tint.Over(marks[i].Tint)));
            rest = rest.Outside(marks[i], budget);
        }

        if (rest.Bounds is not null)
            parts.Add(rest);
        parts.Reverse();
        budget.AddPoints(parts.Count > 1 ? parts.Sum(part => part.PointCount) : 0);
        return parts;
    }
}
