namespace GtgActors.Planning.Artwork.Svg;

/// <summary>Something that an SVG draws in one colour: an area, or lines no wider than the spray.</summary>
internal sealed class SvgMark(
    Region area, BlendColour colour = default, params ImmutableArray<ImmutableArray<Point>> lines)
{
    private const int StepsPerCut = 20;

    // If either mark of a cut has this few points, the crossings are too few to be worth estimating.
    private const int FewPoints = 100;

    public Region Area => area;

    public BlendColour Colour => colour;

    /// <summary>Null when nothing is left of the mark.</summary>
    public Box? Bounds { get; } = Box.Around(area.Rings.Concat(lines).SelectMany(points => points));

    public int PointCount { get; } = area.Rings.Concat(lines).Sum(points => points.Length);

    public Shape Shape => new(area, colour.OnWhite, [.. lines.Select(line => Trace.Untimed(line))], colour.OnWhite);

    private bool IsBox => area.Rings is [[var a, var b, var c, var d]]
        && ((a.X, b.Y, c.X, d.Y) == (b.X, c.Y, d.X, a.Y) || (a.Y, b.X, c.Y, d.X) == (b.Y, c.X, d.Y, a.X));

    public SvgMark WithColour(BlendColour other) => new(area, other, lines);

    /// <summary>Shifted copies of the mark, as one. Each is grown a little, since rounding would leave seams.</summary>
    public SvgMark Repeated(IReadOnlyList<Point> shifts)
    {
        const double Seam = 5e-6;
        var grown = area.Offset(Seam);
        return new SvgMark(
            Regions.Union(shifts.Select(shift => grown.Map(point => point + shift))),
            colour,
            [.. shifts.SelectMany(shift => lines.Select(line => line.Select(p => p + shift).ToImmutableArray()))]);
    }

    public bool BoundsMeet(SvgMark other) => Bounds is { } a && other.Bounds is { } b && a.Meets(b);

    /// <summary>The part that lies in the other mark's area.</summary>
    public SvgMark Inside(SvgMark other, GeometryBudget budget)
    {
        if (!BoundsMeet(other) || other.Area.IsEmpty)
            return new SvgMark(Region.Empty, colour);
        return other.IsBox && other.Bounds!.Value.Contains(Bounds!.Value) ? this : Cut(other, inside: true, budget);
    }

    public SvgMark Outside(SvgMark other, GeometryBudget budget) =>
        BoundsMeet(other) && !other.Area.IsEmpty ? Cut(other, inside: false, budget) : this;

    private SvgMark Cut(SvgMark other, bool inside, GeometryBudget budget)
    {
        budget.AddSteps(StepsPerCut + PointCount + other.PointCount);
        if (Math.Min(PointCount, other.PointCount) > FewPoints)
            budget.AddRings(area.Rings.Concat(lines).Concat(other.Area.Rings));
        var rest = area.IsEmpty ? area : inside ? area.Intersection(other.Area) : area.Difference(other.Area);
        var cut = new SvgMark(rest, colour, [.. lines.IsEmpty ? [] : other.Area.Cut(lines, inside)]);
        budget.AddPoints(Math.Max(0, cut.PointCount - PointCount - other.PointCount));
        return cut;
    }
}
