using Clipper2Lib;

namespace GtgActors.Planning.Geometry;

/// <summary>Polygon algebra, by Clipper2 on a grid of micrometres.</summary>
public static class Regions
{
    private const double UnitsPerMetre = 1e6;

    /// <summary>How far a rounded corner may fall inside its arc, as a share of the radius.</summary>
    private const double ArcTolerance = 0.004;

    /// <summary>In metres. Offsetting out and back leaves spikes up to this size, with edges at any angle.</summary>
    private const double Burr = 20e-6;

    /// <summary>The area inside rings that may cross and overlap. An open one is closed by a straight line.</summary>
    public static Region FromRings(IEnumerable<IEnumerable<Point>> rings, FillRule rule = FillRule.NonZero) =>
        ToRegion(Clipper.Union(ToPaths(rings), rule));

    /// <summary>The area that a round pen of this radius covers along open lines. One point gives a disc.</summary>
    public static Region Inflate(IEnumerable<IEnumerable<Point>> lines, double radius) =>
        Offset(ToPaths(lines), radius, EndType.Round);

    public static Region Union(IEnumerable<Region> regions) =>
        ToRegion(Clipper.Union([.. regions.SelectMany(ToPaths)], FillRule.NonZero));

    public static Region Union(this Region region, Region other) => Union([region, other]);

    public static Region Difference(this Region region, Region other) =>
        ToRegion(Clipper.Difference(ToPaths(region), ToPaths(other), FillRule.NonZero));

    public static Region Intersection(this Region region, Region other) =>
        ToRegion(Clipper.Intersect(ToPaths(region), ToPaths(other), FillRule.NonZero));

    /// <summary>The region grown by a distance, with round corners, or shrunk if it is negative.</summary>
    public static Region Offset(this Region region, double distance) =>
        Offset(ToPaths(region), distance, EndType.Polygon);

    /// <summary>The region with its gaps filled, where they are narrower than twice the radius.</summary>
    public static Region Closed(this Region region, double radius) =>
        region.Offset(radius).Offset(-radius).Simplified(Burr);

    /// <summary>All that the region passes over when it is moved by up to this vector, forward or back.</summary>
    public static Region Swept(this Region region, Point reach) => FromRings([
        .. region.Map(point => point - reach).Rings.Select(ring => ring.AsEnumerable()),
        .. region.Borders.SelectMany(ring => ring.Zip(ring.Skip(1), (from, to) => (From: from, To: to)))
            .Where(edge => reach.Cross(edge.To - edge.From) > 0)
            .Select(edge => new[] { edge.From - reach, edge.From + reach, edge.To + reach, edge.To - reach })]);

    /// <summary>The region without the corners that lie within the tolerance of a straight edge.</summary>
    public static Region Simplified(this Region region, double tolerance) => ToRegion(Clipper.Union(
        Clipper.SimplifyPaths(ToPaths(region), tolerance * UnitsPerMetre), FillRule.NonZero));

    /// <summary>The pieces of open lines that lie inside the region, or outside it. One point is a dot.</summary>
    public static IEnumerable<ImmutableArray<Point>> Cut(
        this Region region, IEnumerable<ImmutableArray<Point>> lines, bool inside)
    {
        var rings = ToPaths(region);
        var all = ToPaths(lines.Select(line => line.AsEnumerable()));
        var pieces = new Paths64();
        var clipper = new Clipper64();
        clipper.AddOpenSubject(all);
        clipper.AddClip(rings);
        var operation = inside ? ClipType.Intersection : ClipType.Difference;
        clipper.Execute(operation, FillRule.NonZero, solutionClosed: new Paths64(), pieces);

        // Clipper drops a line of one point, so each dot is tested here: it is inside if an odd number of rings are
        // around it.
        pieces.AddRange(all.Where(line => line is [var dot] && inside == int.IsOddInteger(
            rings.Count(ring => Clipper.PointInPolygon(dot, ring) != PointInPolygonResult.IsOutside))));
        return ToRegion(pieces).Rings;
    }

    public static double Area(this Region region) => Clipper.Area(ToPaths(region)) / (UnitsPerMetre * UnitsPerMetre);

    private static Region Offset(Paths64 paths, double distance, EndType ends)
    {
        var delta = distance * UnitsPerMetre;
        var solution = new Paths64();
        var offset = new ClipperOffset(arcTolerance: Math.Abs(delta) * ArcTolerance);
        offset.AddPaths(paths, JoinType.Round, ends);
        offset.Execute(delta, solution);
        return ToRegion(solution);
    }

    private static Paths64 ToPaths(Region region) => ToPaths(region.Rings.Select(ring => ring.AsEnumerable()));

    private static Paths64 ToPaths(IEnumerable<IEnumerable<Point>> lines) =>
    [
        .. lines
            .Select(line => new Path64(line.Select(p => new Point64(p.X * UnitsPerMetre, p.Y * UnitsPerMetre))))
            .Where(path => path.Count > 0),
    ];

    private static Region ToRegion(Paths64 paths) =>
        new([.. paths.Select(path => path.Select(p => new Point(p.X, p.Y) / UnitsPerMetre).ToImmutableArray())]);
}
