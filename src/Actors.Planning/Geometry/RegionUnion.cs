namespace GtgActors.Planning.Geometry;

/// <summary>A growing union of regions, kept in a quadtree so that a query looks only at what lies nearby.</summary>
internal sealed class RegionUnion(Box box)
{
    private const int MaxCornersInTile = 200;
    private const double SmallestTile = 0.01;

    private Region inside = Region.Empty;
    private RegionUnion[] quarters = [];

    private Box Box => box;

    public void Add(Region region)
    {
        if (region.Bounds is not { } bounds || !bounds.Meets(box))
            return;
        if (!box.Contains(bounds))
            region = region.Intersection(new Region([box.Corners]));
        if (quarters.Length == 0)
        {
            inside = inside.Union(region);
            if (inside.Rings.Sum(ring => ring.Length) <= MaxCornersInTile || box.Width < SmallestTile)
                return;
            quarters = [.. box.Corners.Select(corner => new RegionUnion(Box.Around([corner, box.Centre])!.Value))];
            (region, inside) = (inside, Region.Empty);
        }

        foreach (var quarter in quarters)
            quarter.Add(region);
    }

    /// <summary>The union's abutting tiles around a region. They hold all of the union that it can meet.</summary>
    public Region Near(Region region) => region.Bounds is { } bounds ? new([.. RingsNear(bounds)]) : Region.Empty;

    public bool Contains(Point point) => quarters.Length == 0
        ? inside.Contains(point)
        : Array.Find(quarters, quarter => quarter.Box.Contains(point))?.Contains(point) ?? false;

    private IEnumerable<ImmutableArray<Point>> RingsNear(Box bounds) =>
        bounds.Meets(box) ? inside.Rings.Concat(quarters.SelectMany(quarter => quarter.RingsNear(bounds))) : [];
}
