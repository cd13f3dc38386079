using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Paths;

/// <summary>The tuned recipe's fill: a pass along the edge, rows within it, and few openings of the can.</summary>
/// <param name="later">The faces that later cans paint.</param>
/// <param name="outlines">The outlines that are painted after this fill.</param>
internal sealed class JoinedFill(Brush brush, RegionUnion later, SegmentIndex outlines, double outlineRadius)
{
    // In line widths. A link between two lines paints over the fill again, so a long one would show.
    private const double LongestLink = 3;

    // In line widths: how far a fill goes on under a later colour, so that a tracking error bares no wall.
    private const double Underlap = 0.15;

    public List<Trace> Lines(Region face, Point start)
    {
        var isOutlined = face.Borders.SelectMany(ring => Polyline.Subdivided(ring, brush.Radius)).All(IsUnderOutline);
        var core = (isOutlined ? face : WithUnderlap(face)).Simplified(brush.Tolerance / 4).Offset(-brush.Inset);
        var painted = isOutlined ? face : face.Union(core.Offset(brush.Inset));
        var border = new Border(painted.Thinned(brush.Tolerance).Closed(brush.Tolerance), brush);

        // An outline hides the bare notches between the rows' ends, so an outlined face needs no edge pass.
        var lines = isOutlined
            ? TouchedUp(Fill.Zigzags(core, brush))
            : TouchedUp(core.Borders.Select(ring => Polyline.Simplified(ring, brush.Tolerance / 2)))
                .Concat(Cells.Of(AreaForRows(core), brush.Spacing).Select(Candidates));
        return StrokeTour.Through(lines, start, CanJoin);

        IEnumerable<IEnumerable<LineCandidate>> TouchedUp(IEnumerable<List<Point>> lines) => TouchUp
            .Lines(lines, border, brush, place => place.Depth < outlineRadius && IsUnderOutline(place.Centre))
            .Select(line => StrokeTour.Candidates(Trace.Untimed(line)));

        bool CanJoin(Point from, Point to) => from.DistanceTo(to) is var gap && (gap < brush.Radius / 2
            || (gap <= LongestLink * brush.Width && border.KeepsClear(from, to, brush.Inset)));
    }

    /// <summary>Each spot or hole that is too small for the spray, and that no outline hides.</summary>
    public IEnumerable<Point> TinyDetails(Region face) => face.Rings.Select(ring => Box.Around(ring)!.Value)
        .Where(box => box.LongerSide < brush.Radius && !IsUnderOutline(box.Centre))
        .Select(box => box.Centre);

    private bool IsUnderOutline(Point point) => outlines.Within(outlineRadius, point).Any();

    // Extends the face under later colours: by the underlap, right under details too narrow to go round, and by a whole
    // line's width beside a thin part, so that the part need not spill on its other side. Regrowing by 1.5 insets
    // restores square corners, whose points lie 1.41 insets out, so they do not count as thin.
    private Region WithUnderlap(Region face)
    {
        var rough = face.Simplified(brush.Tolerance / 4);
        var thin = rough.Difference(rough.Offset(-brush.Inset).Offset(1.5 * brush.Inset));
        var reach = rough.Offset((1 + Underlap) * brush.Width).Offset(-brush.Width).Union(thin.Offset(brush.Width));
        return face.Union(reach.Intersection(later.Near(reach))).Closed(Visibility.Sliver);
    }

    // What the edge pass leaves bare, stretched up and down so that the row nearest to any point of it passes over it.
    private Region AreaForRows(Region core) =>
        core.Simplified(brush.Tolerance / 2).Offset(-brush.Reach).Simplified(brush.Tolerance / 2)
            .Swept(new Point(0, brush.Spacing / 2));

    private IEnumerable<LineCandidate> Candidates(Cell cell) => ((bool[])[true, false]).SelectMany(rightward =>
        StrokeTour.Candidates(Trace.Untimed(Fill.Zigzag(cell, rightward, brush, shortestRow: brush.Radius))));
}
