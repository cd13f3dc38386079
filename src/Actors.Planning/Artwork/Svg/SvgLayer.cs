namespace GtgActors.Planning.Artwork.Svg;

/// <summary>
/// A stack of marks from the bottom up, blended as they are added. Each mark has the colour that results at its place,
/// so a later mark simply covers an earlier one, as paint does.
/// </summary>
internal sealed class SvgLayer(GeometryBudget budget)
{
    private List<SvgMark> marks = [];

    public IReadOnlyList<SvgMark> Marks => marks;

    /// <summary>
    /// Adds a group of marks. Each is blended with what lay here before the group, and nothing else.
    /// </summary>
    public void Add(IEnumerable<SvgMark> group)
    {
        var below = marks.Count;
        foreach (var mark in group.Where(mark => mark.Bounds is not null && !mark.Colour.IsClear))
        {
            if (mark.Colour.IsOpaque)
                marks.Add(mark);
            else
                marks.AddRange(Blended(mark, below));
        }
    }

    /// <summary>Clips each mark to the mask, and scales its opacity by the share that the mask lets through.</summary>
    public void Mask(SvgLayer mask, Func<BlendColour, float> share)
    {
        var windows = mask.Visible().GroupBy(part => share(part.Colour)).Where(level => level.Key > 0).Select(
            level => (Share: level.Key, Window: new SvgMark(Regions.Union(level.Select(part => part.Area))))).ToList();
        budget.AddBoxTests((double)marks.Count * windows.Count);
        marks =
        [
            .. from mark in marks
               from level in windows
               where mark.BoundsMeet(level.Window)
               let part = mark.Inside(level.Window, budget)
               where part.Bounds is not null
               select part.WithColour(mark.Colour * level.Share),
        ];
    }

    /// <summary>Each mark without what later ones cover.</summary>
    public IEnumerable<SvgMark> Visible() => marks.Select((mark, index) =>
    {
        budget.AddBoxTests(marks.Count - index);
        return marks.Skip(index + 1).Aggregate(mark, (rest, above) => rest.Outside(above, budget));
    });

    // Splits a translucent mark by the marks beneath it, and blends each part with the colour that it lies on.
    private List<SvgMark> Blended(SvgMark mark, int below)
    {
        budget.AddBoxTests(below);
        List<SvgMark> parts = [];
        var rest = mark;
        for (var i = below - 1; i >= 0 && rest.Bounds is not null; i--)
        {
            if (!rest.BoundsMeet(marks[i]))
                continue;
            var part = marks[i].Area.IsEmpty ? marks[i].Inside(rest, budget) : rest.Inside(marks[i], budget);
            if (part.Bounds is null)
                continue;
            parts.Add(part.WithColour(mark.Colour.Over(marks[i].Colour)));
            rest = rest.Outside(marks[i], budget);
        }

        if (rest.Bounds is not null)
            parts.Add(rest);
        parts.Reverse();
        budget.AddPoints(parts.Count > 1 ? parts.Sum(part => part.PointCount) : 0);
        return parts;
    }
}
