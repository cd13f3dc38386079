namespace GtgActors.Planning.Geometry;

/// <summary>An area: closed rings that do not cross, with outer rings anticlockwise and holes clockwise.</summary>
public sealed record Region(ImmutableArray<ImmutableArray<Point>> Rings)
{
    public static Region Empty { get; } = new([]);

    public bool IsEmpty => Rings.IsEmpty;

    public Box? Bounds => Box.Around(Rings.SelectMany(ring => ring));

    /// <summary>Each ring as a line that returns to its start.</summary>
    public IEnumerable<ImmutableArray<Point>> Borders => Rings.Select(ring => ring.Add(ring[0]));

    public double Perimeter => Borders.Sum(ring => Polyline.Length(ring));

    public bool Contains(Point point)
    {
        var isInside = false;
        foreach (var ring in Rings)
        {
            var from = ring[^1];
            foreach (var to in ring)
            {
                if ((from.Y > point.Y) != (to.Y > point.Y) && ((to - from).Cross(point - from) > 0) == (to.Y > from.Y))
                    isInside = !isInside;
                from = to;
            }
        }

        return isInside;
    }

    /// <summary>Drops crowded corners: offsetting takes quadratic time in them, and no spray shows them.</summary>
    public Region Thinned(double step) =>
        new([.. Rings.Select(ring => Polyline.Thinned(ring, step) is { Count: > 2 } thinned ? [.. thinned] : ring)]);

    /// <summary>The region under an affine map. A mirror also reverses the rings, so that holes stay holes.</summary>
    public Region Map(Func<Point, Point> map)
    {
        var origin = map((0, 0));
        var mirrors = (map((1, 0)) - origin).Cross(map((0, 1)) - origin) < 0;
        return new([.. Rings.Select(ring => (mirrors ? ring.Reverse() : ring).Select(map).ToImmutableArray())]);
    }
}
