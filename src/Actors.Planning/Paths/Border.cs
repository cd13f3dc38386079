namespace GtgActors.Planning.Paths;

/// <summary>A place on a face's border, and the unit vector that leads from it into the face.</summary>
internal readonly record struct BorderPoint(Point Point, Point Inward)
{
    public Point At(double depth) => Point + (Inward * depth);
}

/// <summary>A place for the nozzle, and how far inside the face it is.</summary>
internal readonly record struct NozzlePlace(Point Centre, double Depth);

/// <summary>A face's border, and where the nozzle must be to paint each part of it with a given brush.</summary>
internal sealed class Border(Region face, Brush brush)
{
    public const int PointsInAWidth = 10;

    private const int MaxShrinks = 20;

    // The search stops this far short of the disc's rim, so that it does not find the touching point itself. It also
    // misses the far side of any thinner spike, so this is far below the polygons' micrometre grid.
    private const double Nanometre = 1e-9;

    private readonly SegmentIndex edges = SegmentIndex.Of(face.Borders, brush.Radius);

    /// <summary>Each ring as evenly spaced points, with a fan of them at each corner that juts into the face.</summary>
    public IEnumerable<List<BorderPoint>> Rings => face.Rings.Select(PointsAlong);

    /// <summary>
    /// The place at the brush's inset from the border, or in the middle of the face where that is thinner. It is the
    /// centre of a disc that touches the border here, shrunk until it holds no other part of the border.
    /// </summary>
    public NozzlePlace NozzlePlaceFor(BorderPoint touch)
    {
        var depth = brush.Inset;
        for (var shrinks = 0; shrinks < MaxShrinks; shrinks++)
        {
            // The next edge of a flattened curve cuts the disc slightly too. It is ignored, as it faces the same way.
            var centre = touch.At(depth);
            var grazing = depth - brush.Tolerance;
            var chord = edges.Within(depth - Nanometre, centre)
                .Where(edge => edge.Along.Cross(touch.Inward) < 0 || edge.Point.DistanceTo(centre) < grazing)
                .Select(edge => edge.Point).DefaultIfEmpty(touch.Point).MinBy(centre.DistanceTo) - touch.Point;
            if (chord == default)
                break;
            depth = chord.Dot(chord) / (2 * chord.Dot(touch.Inward));
        }

        return new NozzlePlace(touch.At(depth), depth);
    }

    /// <summary>Whether a short straight line keeps about this far from the border.</summary>
    public bool KeepsClear(Point from, Point to, double depth) => Polyline
        .Subdivided([from, to], brush.Width / PointsInAWidth)
        .All(point => !edges.Within(depth - (2 * brush.Tolerance), point).Any());

    public bool IsCrossedBy(Point from, Point to) => edges.IsCrossedBy(from, to);

    private List<BorderPoint> PointsAlong(ImmutableArray<Point> ring)
    {
        var step = brush.Width / PointsInAWidth;
        var untilNext = Math.Min(step, ring[0].DistanceTo(ring[1])) / 2;
        List<BorderPoint> points = [];
        for (var i = 0; i < ring.Length; i++)
        {
            var (from, to, next) = (ring[i], ring[(i + 1) % ring.Length], ring[(i + 2) % ring.Length]);
            var (edge, nextEdge) = (to - from, next - to);
            var inward = new Point(-edge.Y, edge.X) / edge.Length;
            for (; untilNext < edge.Length; untilNext += step)
                points.Add(new BorderPoint(Point.Lerp(from, to, untilNext / edge.Length), inward));
            untilNext -= edge.Length;

            // The face is on the left, so the nozzle follows an arc round a right turn.
            var arc = Math.Max(0, -edge.AngleTo(nextEdge)) * brush.Inset;
            for (; untilNext < arc; untilNext += step)
                points.Add(new BorderPoint(to, inward.Rotated(-untilNext / brush.Inset)));
            untilNext -= arc;
        }

        return points;
    }
}
