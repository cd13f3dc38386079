namespace GtgActors.Planning.Artwork.Libraries;

/// <summary>
/// Finds the face that hand-drawn strokes enclose. A border may be drawn in pieces, either way round, and may stop
/// short of its start or run past it. Strokes that enclose nothing are accents.
/// </summary>
internal static class EnclosedFace
{
    // The largest gaps that count as closed: between two pieces, as a share of the whole shape's size, and between the
    // ends of a loop, as a share of its length.
    private const double MaxJoinGap = 0.1;
    private const double MaxLoopGap = 0.08;

    // In m/s². It is gentler than a hand's own corners, so that closing a gap seldom slows a stroke down.
    private const double BridgeAcceleration = 20;
    private const int MaxBridgeSamples = 200;

    private static readonly (Index Chain, Index Piece)[] WaysToJoin = [(^1, 0), (^1, ^1), (0, 0), (0, ^1)];

    public static Region Face(ImmutableArray<Trace> strokes)
    {
        var face = Region.Empty;
        foreach (var area in Areas(strokes).OrderByDescending(area => area.Area()))
        {
            // A loop that lies mostly inside the face is a counter: a hole, such as that of an O.
            var isCounter = area.Intersection(face).Area() > 0.75 * area.Area();
            face = isCounter ? face.Difference(area) : face.Union(area);
        }

        return face;
    }

    /// <summary>The area inside each border that the strokes make.</summary>
    public static IEnumerable<Region> Areas(ImmutableArray<Trace> strokes)
    {
        var isLoop = strokes.ToLookup(stroke => Ring(stroke.Points) is not null, stroke => stroke.Points);
        var reach = MaxJoinGap * (Box.Around(strokes.SelectMany(stroke => stroke.Points))?.LongerSide ?? 0);
        return isLoop[true].Concat(Joined([.. isLoop[false]], reach))
            .Select(Ring)
            .OfType<ImmutableArray<Point>>()
            .Select(ring => Regions.FromRings([ring]))
            .Where(area => !area.IsEmpty);
    }

    /// <summary>
    /// Continues a loop that ends more than <paramref name="minGap"/> short of its start, as the hand would have done.
    /// Any other stroke is returned unchanged.
    /// </summary>
    public static Trace CloseGap(Trace stroke, double minGap)
    {
        var (points, times) = stroke;
        var gap = points[0] - points[^1];
        if (Ring(points) is not { } ring || ring[0].DistanceTo(ring[^1]) < Math.Max(minGap, gap.Length / 2))
            return stroke;

        // The quickest arc of constant acceleration that leaves with the hand's last velocity: gap = v T + a T^2 / 2.
        var step = times[^1] - times[^2];
        var velocity = (points[^1] - points[^2]) / step;
        Point Acceleration(double duration) => (gap - (velocity * duration)) * (2 / (duration * duration));
        var count = Enumerable.Range(1, MaxBridgeSamples)
            .FirstOrDefault(samples => Acceleration(samples * step).Length <= BridgeAcceleration);
        var delays = Enumerable.Range(1, count).Select(sample => sample * step).ToList();
        var bridge = delays.Select(t => points[^1] + (velocity * t) + (Acceleration(count * step) * (t * t / 2)));

        // A hand that was moving away fast would need a detour to come back, which looks worse than the gap.
        return Trace.Untimed(bridge.Prepend(points[^1])).Length > 2 * gap.Length
            ? stroke
            : new Trace([.. points, .. bridge], [.. times, .. delays.Select(t => times[^1] + t)]);
    }

    // The part of a line that makes a loop, without what runs on past the meeting point; null if it stays open.
    private static ImmutableArray<Point>? Ring(ImmutableArray<Point> line)
    {
        var along = Trace.Untimed(line).Distances();
        var indices = Enumerable.Range(0, line.Length);
        var (first, last) = indices.Where(i => along[i] <= along[^1] / 4).Select(i => (i, line.Length - 1))
            .Concat(indices.Where(i => along[i] >= along[^1] * 3 / 4).Select(i => (0, i)))
            .MinBy(((int First, int Last) ends) => line[ends.First].DistanceTo(line[ends.Last]));
        return line[first].DistanceTo(line[last]) <= MaxLoopGap * along[^1] ? line[first..(last + 1)] : null;
    }

    // Joins open pieces into chains. A chain starts with the longest piece and adds the piece that ends nearest to it,
    // until its own ends are nearer to each other than to any piece.
    private static IEnumerable<ImmutableArray<Point>> Joined(List<ImmutableArray<Point>> pieces, double reach)
    {
        while (pieces.Count > 0)
        {
            var chain = pieces.MaxBy(piece => Polyline.Length(piece));
            pieces.Remove(chain);
            while (pieces.Count > 0)
            {
                var join = pieces
                    .SelectMany(piece => WaysToJoin.Select(ends =>
                        (Piece: piece, Ends: ends, Gap: chain[ends.Chain].DistanceTo(piece[ends.Piece]))))
                    .MinBy(join => join.Gap);
                if (join.Gap > Math.Min(reach, chain[0].DistanceTo(chain[^1])))
                    break;
                pieces.Remove(join.Piece);
                chain =
                [
                    .. join.Ends.Chain.IsFromEnd ? chain : chain.Reverse(),
                    .. join.Ends.Piece.IsFromEnd ? join.Piece.Reverse() : join.Piece,
                ];
            }

            yield return chain;
        }
    }
}
