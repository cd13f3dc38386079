using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Artwork.Libraries;

/// <summary>
/// Finds the face that hand-drawn strokes enclose. A border may be drawn in pieces, either way round, and may stop
/// short of its start or run past it. Strokes that enclose nothing are accents.
/// </summary>
internal static class Borders
{
    // Gaps that a hand leaves: between pieces as a share of the whole shape's size, and in a loop of its own length.
    private const double MaxJoinGap = 0.1;
    private const double MaxLoopGap = 0.08;

    // m/s^2. Gentler than the hand's own corners, so that closing a gap never slows a stroke.
    private const double BridgeAcceleration = 8;

    public static Region Face(ImmutableArray<Trace> strokes)
    {
        var face = Region.Empty;
        foreach (var area in Areas(strokes).OrderByDescending(area => area.Area()))
        {
            var isCounter = area.Intersection(face).Area() > 0.75 * area.Area();
            face = isCounter ? face.Difference(area) : face.Union(area);
        }

        return face;
    }

    /// <summary>The area inside each border that the strokes make.</summary>
    public static IEnumerable<Region> Areas(ImmutableArray<Trace> strokes)
    {
        var isLoop = strokes.ToLookup(stroke => Ring(stroke.Points) is not null, stroke => stroke.Points);
        var reach = Box.Around(strokes.SelectMany(stroke => stroke.Points)) is { } box
            ? MaxJoinGap * Math.Max(box.Width, box.Height)
            : 0;
        return isLoop[true].Concat(Joined([.. isLoop[false]], reach))
            .Select(Ring)
            .OfType<ImmutableArray<Point>>()
            .Select(ring => Regions.FromRings([ring]))
            .Where(area => !area.IsEmpty);
    }

    /// <summary>A loop that stops short of its start, carried on to it at the hand's pace. Else the same stroke.</summary>
    public static Trace Closed(Trace stroke)
    {
        var (points, times) = stroke;
        if (Ring(points)?.Length != points.Length || points[^1] == points[0])
            return stroke;

        // A cubic that leaves with the hand's last velocity and comes to rest at the start.
        var (gap, step) = (points[0] - points[^1], times[^1] / (times.Length - 1));
        var velocity = (points[^1] - points[^2]) / (times[^1] - times[^2]);
        var duration = Math.Max(Math.Sqrt(6 * gap.Length / BridgeAcceleration), 2 * step);
        var count = (int)Math.Min(duration / step, points.Length);
        var lead = velocity * Math.Min(duration, 3 * gap.Length / velocity.Length);
        var shares = Enumerable.Range(1, count).Select(index => index / (double)count).ToList();
        return new Trace(
            [.. points, .. shares.Select(u => points[^1] + (gap * (u * u * (3 - (2 * u)))) + (lead * (u * (1 - u) * (1 - u))))],
            [.. times, .. shares.Select(u => times[^1] + (u * duration))]);
    }

    // The part of a line that makes a loop, without what runs on past the meeting point; null if it stays open.
    private static ImmutableArray<Point>? Ring(ImmutableArray<Point> line)
    {
        var along = Trace.Untimed(line).Distances();
        var head = Enumerable.Range(0, line.Length).Where(i => along[i] <= along[^1] / 4).MinBy(i => line[i].DistanceTo(line[^1]));
        var tail = Enumerable.Range(0, line.Length).Where(i => along[i] >= along[^1] * 3 / 4).MinBy(i => line[i].DistanceTo(line[0]));
        var (first, last) = line[head].DistanceTo(line[^1]) < line[tail].DistanceTo(line[0]) ? (head, line.Length - 1) : (0, tail);
        return line[first].DistanceTo(line[last]) <= MaxLoopGap * along[^1] ? line[first..(last + 1)] : null;
    }

    // From the longest piece on, takes whichever piece ends nearest, until the chain's own ends are nearer still.
    private static IEnumerable<ImmutableArray<Point>> Joined(List<ImmutableArray<Point>> pieces, double reach)
    {
        while (pieces.Count > 0)
        {
            var chain = pieces.MaxBy(piece => Trace.Untimed(piece).Length);
            pieces.Remove(chain);
            while (pieces.Count > 0)
            {
                var join = pieces
                    .SelectMany(piece => new (Index Chain, Index Piece)[] { (^1, 0), (^1, ^1), (0, 0), (0, ^1) }
                        .Select(ends => (Piece: piece, Ends: ends, Gap: chain[ends.Chain].DistanceTo(piece[ends.Piece]))))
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
