using GtgActors.Planning.Artwork;
using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Paths;

/// <summary>The tuned fill: a pass along the edge, level rows within it, and as few openings of the can as may be.</summary>
/// <param name="later">The faces that later cans paint.</param>
/// <param name="outlines">The outlines that are painted after this fill.</param>
internal sealed class JoinedFill(Brush brush, Cover later, SegmentIndex outlines, double outlineRadius)
{
    // In line widths. A link paints over the fill again, so a long one would show.
    private const double LongestLink = 3;

    // In line widths: how far a fill goes on under a later colour, so that a tracking error bares no wall.
    private const double Underlap = 0.15;

    public List<Trace> Lines(Region face, Point start)
    {
        face = Fill.WithoutFineDetail(face, brush).Closed(Visibility.Sliver);
        var isOutlined = face.Borders.SelectMany(ring => Polyline.Subdivided(ring, brush.Radius)).All(IsUnderOutline);
        var core = (isOutlined ? face : WithUnderlap(face)).Simplified(brush.Tolerance / 4).Offset(-brush.Inset);
        var border = new Border(isOutlined ? face : face.Union(core.Offset(brush.Inset)).Closed(brush.Tolerance), brush);

        // An outline hides the scallops between rows, so there the edge pass would be wasted.
        var lines = isOutlined
            ? TouchedUp(Fill.Zigzags(core, brush))
            : TouchedUp(core.Borders.Select(ring => Polyline.Simplified(ring, brush.Tolerance / 2)))
                .Concat(Cells.Of(Within(core), brush.Spacing).Select(Ways));
        return Tour.Through(lines, start, CanJoin);

        IEnumerable<IEnumerable<Way>> TouchedUp(IEnumerable<List<Point>> lines) => TouchUp
            .Lines(lines, border, brush, dab => dab.Depth < outlineRadius && IsUnderOutline(dab.Centre))
            .Select(line => Tour.Ways(Trace.Untimed(line)));

        bool CanJoin(Point from, Point to) => from.DistanceTo(to) is var gap && (gap < brush.Radius / 2
            || (gap <= LongestLink * brush.Width && border.Clears(from, to, brush.Inset)));
    }

    private bool IsUnderOutline(Point point) => outlines.Within(outlineRadius, point).Any();

    // It also passes under details of later colours that are too narrow to be worth going round.
    private Region WithUnderlap(Region face)
    {
        var reach = face.Simplified(brush.Tolerance).Offset((1 + Underlap) * brush.Width).Offset(-brush.Width);
        return face.Union(reach.Intersection(later.Near(reach))).Closed(Visibility.Sliver);
    }

    // What the edge pass leaves, stretched up and down so that the row nearest to any point of it passes that point.
    private Region Within(Region core) =>
        core.Simplified(brush.Tolerance / 2).Offset(-brush.Reach).Simplified(brush.Tolerance / 2)
            .Swept(new Point(0, brush.Spacing / 2));

    private IEnumerable<Way> Ways(Cell cell) =>
        from rightward in (bool[])[true, false]
        from way in Tour.Ways(Trace.Untimed(Fill.Zigzag(cell, rightward, brush, shortestRow: brush.Radius)))
        select way;
}
