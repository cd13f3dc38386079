using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Paths;

/// <summary>
/// Paints what level rows miss: the top and bottom of a cell, shallow slopes, tips and thin parts. It walks the border,
/// dabs wherever that is still bare, and joins each run of dabs to a line nearby so that the can stays open.
/// </summary>
internal sealed class TouchUp
{
    // Going out and back paints twice. Past this many line widths, opening the can again is the lesser evil.
    private const double LongestDetour = 3;

    private const int MostPointsBetweenDabs = Border.PointsInAWidth * 3 / 2;

    private readonly Border border;
    private readonly Brush brush;
    private readonly Func<NozzlePlace, bool> isLeftToOutline;
    private readonly List<LinkedList<Point>> lines = [];
    private readonly SegmentIndex painted;
    private readonly SegmentIndex junctions;
    private readonly Dictionary<Point, LinkedListNode<Point>> nodes = [];

    private TouchUp(Border border, Brush brush, Func<NozzlePlace, bool> isLeftToOutline)
    {
        (this.border, this.brush, this.isLeftToOutline) = (border, brush, isLeftToOutline);
        (painted, junctions) = (new SegmentIndex(brush.Width), new SegmentIndex(brush.Width));
    }

    /// <summary>The zigzags with their additions, and then the runs that no zigzag is near.</summary>
    public static IEnumerable<List<Point>> Lines(
        IEnumerable<List<Point>> zigzags, Border border, Brush brush, Func<NozzlePlace, bool> isLeftToOutline)
    {
        var touchUp = new TouchUp(border, brush, isLeftToOutline);
        foreach (var zigzag in zigzags)
            touchUp.AddLine(zigzag);
        foreach (var ring in border.Rings)
            touchUp.Walk(ring);
        return touchUp.lines.Select(line => Polyline.Simplified([.. line], brush.Tolerance / 100));
    }

    private void Walk(List<BorderPoint> ring)
    {
        var dabs = new NozzlePlace?[ring.Count];
        List<NozzlePlace> run = [];
        var last = 0;
        for (var i = 0; i < ring.Count; i++)
        {
            if (Probes(ring[i], brush.Inset).All(IsPainted) || isLeftToOutline(DabAt(i)))
                continue;
            var bare = Probes(ring[i], DabAt(i).Depth).Where(probe => !IsPainted(probe)).ToList();
            if (bare.Count == 0)
                continue;

            // The deepest dab that still reaches spills least: a corner is painted from inside, not from its point.
            var chosen = Enumerable.Range(0, Border.PointsInAWidth).Select(back => i - back)
                .Where(j => bare.All(point => point.DistanceTo(DabAt(j).Centre) < brush.Reach))
                .MaxBy(j => Math.Round(DabAt(j).Depth / brush.Tolerance));
            if (run.Count > 0 && WayTo(chosen) is { } way)
            {
                run.AddRange(way.Skip(1));
                painted.Add([.. way.Select(dab => dab.Centre)]);
            }
            else
            {
                Join(run);
                run = [DabAt(chosen)];
                painted.Add(run[0].Centre);
            }

            last = chosen;
        }

        Join(run);

        NozzlePlace DabAt(int i)
        {
            var wrapped = ((i % ring.Count) + ring.Count) % ring.Count;
            return dabs[wrapped] ??= border.DabFor(ring[wrapped]);
        }

        // Along the border from the last dab, without diving into the corners between.
        List<NozzlePlace>? WayTo(int next)
        {
            if (next <= last || next - last > MostPointsBetweenDabs)
                return null;
            var depth = Math.Min(DabAt(last).Depth, DabAt(next).Depth);
            var way = Enumerable.Range(last, next - last + 1).Select(DabAt)
                .Where(dab => dab.Depth >= depth - brush.Tolerance).ToList();
            return way.Zip(way.Skip(1)).All(step => border.Clears(step.First.Centre, step.Second.Centre, depth))
                ? way
                : null;
        }
    }

    // Places that a dab at this depth would paint: from the deepest scallop allowed to where the rows take over.
    private Point[] Probes(BorderPoint touch, double depth) =>
        [touch.At(brush.Scallop), touch.At(depth), touch.At(1.4 * depth), touch.At(1.8 * depth)];

    private bool IsPainted(Point point) => painted.Within(brush.Reach, point).Any();

    private void Join(List<NozzlePlace> run)
    {
        if (run.Count == 0)
            return;
        var line = Polyline.Simplified([.. run.Select(dab => dab.Centre)], brush.Tolerance);
        var isShort = Polyline.Length(line) <= LongestDetour * brush.Width;
        var (end, junction) = new[] { run[0], run[^1] }
            .SelectMany(end => junctions.Within(brush.Width, end.Centre)
                .Select(near => (End: end, Node: nodes[near.Point])))
            .Where(link => isShort || IsEnd(link.Node))
            .OrderBy(link => (!IsEnd(link.Node), link.End.Centre.DistanceTo(link.Node.Value)))
            .FirstOrDefault(link => !border.IsCrossedBy(link.End.Centre, link.Node.Value)
                && border.Clears(link.End.Centre, link.Node.Value, link.End.Depth));
        if (junction is null)
        {
            AddLine(line);
            return;
        }

        if (end != run[0])
            line.Reverse();
        Attach([junction.Value, .. line], junction);
    }

    private static bool IsEnd(LinkedListNode<Point> node) => node.Previous is null || node.Next is null;

    private void AddLine(List<Point> points)
    {
        lines.Add([]);
        Attach(points, Remember(lines[^1].AddLast(points[0])));
    }

    /// <summary>A branch from either end of a line lengthens it. From its middle, it goes out and back.</summary>
    private void Attach(List<Point> branch, LinkedListNode<Point> junction)
    {
        painted.Add(branch);
        var (line, isDetour) = (junction.List!, !IsEnd(junction));
        var isAtStart = junction.Previous is null && junction.Next is not null;

        // Nodes close together let a later run join anywhere.
        foreach (var point in Polyline.Subdivided(branch, brush.Radius).Skip(1))
        {
            if (isDetour)
                line.AddAfter(junction, junction.Value);
            junction = Remember(isAtStart ? line.AddFirst(point) : line.AddAfter(junction, point));
        }
    }

    private LinkedListNode<Point> Remember(LinkedListNode<Point> node)
    {
        junctions.Add(node.Value);
        return nodes[node.Value] = node;
    }
}
