namespace GtgActors.Planning.Geometry;

/// <summary>An area: closed rings that do not cross, with borders anticlockwise and holes clockwise.</summary>
internal sealed record Region(ImmutableArray<ImmutableArray<Point>> Rings)
{
    public static Region Empty { get; } = new([]);

    public bool IsEmpty => Rings.IsEmpty;

    /// <summary>The region under an affine map. A mirror also reverses the rings, or borders would be holes.</summary>
    public Region Map(Func<Point, Point> map)
    {
        var origin = map((0, 0));
        var mirrors = (map((1, 0)) - origin).Cross(map((0, 1)) - origin) < 0;
        return new([.. Rings.Select(ring => (mirrors ? ring.Reverse() : ring).Select(map).ToImmutableArray())]);
    }
}
