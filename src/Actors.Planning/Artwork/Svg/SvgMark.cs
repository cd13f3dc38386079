using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Artwork.Svg;

/// <summary>An area, or lines no wider than the spray, in one tint.</summary>
internal sealed class SvgMark(Region area, ImmutableArray<ImmutableArray<Point>> lines, BlendColour tint)
{
    private const int StepsToSetUp = 20;

    // With so few points on one side, crossings cannot be many more than the other side's points.
    private const int FewPoints = 100;

    public SvgMark(Region area, BlendColour tint = default)
        : this(area, [], tint)
    {
    }

    public Region Area => area;

    public BlendColour Tint => tint;

    /// <summary>Null when nothing is left of the mark.</summary>
    public Box? Bounds { get; } = Box.Around(area.Rings.Concat(lines).SelectMany(points => points));

    public int PointCount { get; } = area.Rings.Concat(lines).Sum(points => points.Length);

    public Shape Shape => new(area, tint.Seen, [.. lines.Select(line => Trace.Untimed(line))], tint.Seen);

    private bool IsBox => area.Rings is [[var a, var b, var c, var d]]
        && ((a.X, b.Y, c.X, d.Y) == (b.X, c.Y, d.X, a.Y) || (a.Y, b.X, c.Y, d.X) == (b.Y, c.X, d.Y, a.X));

    public SvgMark In(BlendColour other) => new(area, lines, other);

    /// <summary>
    /// Copies of the mark, as one. Their edges are rounded apart, so they are grown a little to join.
    /// </summary>
    public SvgMark Repeated(IReadOnlyList<Point> shifts)
    {
        const double Seam = 5e-6;
        var grown = area.Offset(Seam);
        return new SvgMark(
            Regions.Union(shifts.Select(shift => grown.Map(point => point + shift))),
            [.. shifts.SelectMany(shift => lines.Select(line => line.Select(p => p + shift).ToImmutableArray()))],
            tint);
    }

    public bool Nears(SvgMark other) => Bounds is { } a && other.Bounds is { } b
        && a.XMin <= b.XMax && b.XMin <= a.XMax && a.YMin <= b.YMax && b.YMin <= a.YMax;

    /// <summary>The part that lies in the other mark's area.</summary>
    public SvgMark Inside(SvgMark other, GeometryBudget budget)
    {
        if (!Nears(other) || other.Area.IsEmpty)
            return new SvgMark(Region.Empty, tint);
        var (own, outer) = (Bounds!.Value, other.Bounds!.Value);
        return other.IsBox && outer.Contains((own.XMin, own.YMin)) && outer.Contains((own.XMax, own.YMax))
            ? this
            : Cut(other, inside: true, budget);
    }

    public SvgMark Outside(SvgMark other, GeometryBudget budget) =>
        Nears(other) && !other.Area.IsEmpty ? Cut(other, inside: false, budget) : this;

    private SvgMark Cut(SvgMark other, bool inside, GeometryBudget budget)
    {
        budget.AddSteps(StepsToSetUp + PointCount + other.PointCount);
        if (Math.Min(PointCount, other.PointCount) > FewPoints)
            budget.AddRings(area.Rings.Concat(lines).Concat(other.Area.Rings));
        var rest = area.IsEmpty ? area : inside ? area.Intersection(other.Area) : area.Difference(other.Area);
        var cut = new SvgMark(rest, [.. lines.IsEmpty ? [] : other.Area.Cut(lines, inside)], tint);
        budget.AddPoints(Math.Max(0, cut.PointCount - PointCount - other.PointCount));
        return cut;
    }
}
