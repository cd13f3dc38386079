using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Artwork.Svg;

/// <summary>
/// Marks from the bottom up, blended as they are added. Each has the tint that is seen there, so a later one
/// replaces an earlier one, just as paint does.
/// </summary>
internal sealed class Layer(Effort effort)
{
    private List<Mark> marks = [];

    public IReadOnlyList<Mark> Marks => marks;

    /// <summary>
    /// Adds marks that replace one another, so that each shows only what was here before all of them.
    /// </summary>
    public void Add(IEnumerable<Mark> group)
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
    public void Mask(Layer mask, Func<Tint, float> share)
    {
        var windows = mask.Visible().GroupBy(part => share(part.Tint)).Where(level => level.Key > 0).Select(
            level => (Share: level.Key, Window: new Mark(Regions.Union(level.Select(part => part.Area))))).ToList();
        effort.AddGlances((double)marks.Count * windows.Count);
        marks =
        [
            .. from mark in marks
               from level in windows
               where mark.Nears(level.Window)
               let part = mark.Inside(level.Window, effort)
               where part.Bounds is not null
               select part.In(mark.Tint * level.Share),
        ];
    }

    /// <summary>Each mark without what later ones cover.</summary>
    public IEnumerable<Mark> Visible() => marks.Select((mark, index) =>
    {
        effort.AddGlances(marks.Count - index);
        return marks.Skip(index + 1).Aggregate(mark, (rest, above) => rest.Outside(above, effort));
    });

    // The mark, split by what it lies on.
    private List<Mark> Blended(Mark mark, int below)
    {
        effort.AddGlances(below);
        List<Mark> parts = [];
        var rest = mark;
        for (var i = below - 1; i >= 0 && rest.Bounds is not null; i--)
        {
            if (!rest.Nears(marks[i]))
                continue;
            var part = marks[i].Area.IsEmpty ? marks[i].Inside(rest, effort) : rest.Inside(marks[i], effort);
            if (part.Bounds is null)
                continue;
            parts.Add(part.In(mark.Tint.Over(marks[i].Tint)));
            rest = rest.Outside(marks[i], effort);
        }

        if (rest.Bounds is not null)
            parts.Add(rest);
        parts.Reverse();
        effort.AddPoints(parts.Count > 1 ? parts.Sum(part => part.PointCount) : 0);
        return parts;
    }
}
