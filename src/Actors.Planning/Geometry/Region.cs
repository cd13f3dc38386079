namespace GtgActors.Planning.Geometry;

/// <summary>An area: closed rings that do not cross, with borders anticlockwise and holes clockwise.</summary>
internal sealed record Region(ImmutableArray<ImmutableArray<Point>> Rings)
{
    public static Region Empty { get; } = new([]);

    public bool IsEmpty => Rings.IsEmpty;

    /// <summary>The region under a map that keeps its handedness.</summary>
    public Region Map(Func<Point, Point> map) => new([.. Rings.Select(ring => ring.Select(map).ToImmutableArray())]);
}
