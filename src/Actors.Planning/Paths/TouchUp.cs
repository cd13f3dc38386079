namespace GtgActors.Planning.Paths;

/// <summary>
/// Paints what horizontal rows miss: the top and bottom of a cell, shallow slopes, tips and thin parts. It walks the
/// border, adds a nozzle place wherever the face is still bare, and joins each run of such places to a line nearby, so
/// that the can stays open.
/// </summary>
internal sealed class TouchUp(Border border, Brush brush, Func<NozzlePlace, bool> isLeftToOutline)
{
    // In line widths. A detour goes out and back and so paints twice. A longer run gets a stroke of its own.
    private const double LongestDetour = 3;

    private const int MaxPointsBetweenPlaces = Border.PointsInAWidth * 3 / 2;

    private readonly List<LinkedList<Point>> lines = [];
    private readonly SegmentIndex painted = new(brush.Width);
    private readonly SegmentIndex junctions = new(brush.Width);
    private readonly Dictionary<Point, LinkedListNode<Point>> nodes = [];

    /// <summary>The zigzags with their additions, and then the runs that no zigzag is near.</summary>
    public static IEnumerable<List<Point>> Lines(
        IEnumerable<List<Point>> zigzags, Border border, Brush brush, Func<NozzlePlace, bool> isLeftToOutline)
    {
        var touchUp = new TouchUp(border, brush, isLeftToOutline);
        foreach (var zigzag in zigzags)
            touchUp.AddLine(zigzag);
        foreach (var ring in border.Rings)
            touchUp.CoverRing(ring);
        return touchUp.lines.Select(line => Polyline.Simplified([.. line], brush.Tolerance / 100));
    }

    private void CoverRing(List<BorderPoint> ring)
    {
        var places = new NozzlePlace?[ring.Count];
        List<NozzlePlace> run = [];
        var last = 0;
        for (var i = 0; i < ring.Count; i++)
        {
            if (Probes(ring[i], brush.Inset).All(IsPainted) || isLeftToOutline(PlaceAt(i)))
                continue;
            var bare = Probes(ring[i], PlaceAt(i).Depth).Where(probe => !IsPainted(probe)).ToList();
            if (bare.Count == 0)
                continue;

            // Of the places that reach the bare spots, the deepest spills least. So a corner is painted from inside.
            var chosen = Enumerable.Range(0, Border.PointsInAWidth).Select(back => i - back)
                .Where(j => bare.All(point => point.DistanceTo(PlaceAt(j).Centre) < brush.Reach))
                .MaxBy(j => Math.Round(PlaceAt(j).Depth / brush.Tolerance));
            if (run.Count > 0 && PathTo(chosen) is { } path)
            {
                run.AddRange(path.Skip(1));
                painted.Add([.. path.Select(place => place.Centre)]);
            }
            else
            {
                Join(run);
                run = [PlaceAt(chosen)];
                painted.Add(run[0].Centre);
            }

            last = chosen;
        }

        Join(run);

        NozzlePlace PlaceAt(int i)
        {
            var wrapped = ((i % ring.Count) + ring.Count) % ring.Count;
            return places[wrapped] ??= border.NozzlePlaceFor(ring[wrapped]);
        }

        // The path along the border from the last place, skipping the shallower places in corners; null if none fits.
        List<NozzlePlace>? PathTo(int next)
        {
            if (next <= last || next - last > MaxPointsBetweenPlaces)
                return null;
            var depth = Math.Min(PlaceAt(last).Depth, PlaceAt(next).Depth);
            var path = Enumerable.Range(last, next - last + 1).Select(PlaceAt)
                .Where(place => place.Depth >= depth - brush.Tolerance).ToList();
            var isClear = path.Zip(path.Skip(1))
                .All(step => border.KeepsClear(step.First.Centre, step.Second.Centre, depth));
            return isClear ? path : null;
        }
    }

    // Points that a nozzle at this depth must paint: from the deepest bare notch allowed to where the rows take over.
    private Point[] Probes(BorderPoint touch, double depth) =>
        [touch.At(brush.Scallop), touch.At(depth), touch.At(1.4 * depth), touch.At(1.8 * depth)];

    private bool IsPainted(Point point) => painted.Within(brush.Reach, point).Any();

    private void Join(List<NozzlePlace> run)
    {
        if (run.Count == 0)
            return;
        var line = Polyline.Simplified([.. run.Select(place => place.Centre)], brush.Tolerance);
        var isShort = Polyline.Length(line) <= LongestDetour * brush.Width;
        var (end, junction) = new[] { run[0], run[^1] }
            .SelectMany(end => junctions.Within(brush.Width, end.Centre)
                .Select(near => (End: end, Node: nodes[near.Point])))
            .Where(link => isShort || IsEnd(link.Node))
            .OrderBy(link => (!IsEnd(link.Node), link.End.Centre.DistanceTo(link.Node.Value)))
            .FirstOrDefault(link => !border.IsCrossedBy(link.End.Centre, link.Node.Value)
                && border.KeepsClear(link.End.Centre, link.Node.Value, link.End.Depth));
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
        Attach(points, AddJunction(lines[^1].AddLast(points[0])));
    }

    /// <summary>A branch at either end of a line lengthens the line. Elsewhere it is a detour, out and back.</summary>
    private void Attach(List<Point> branch, LinkedListNode<Point> junction)
    {
        painted.Add(branch);
        var line = junction.List!;
        var isDetour = !IsEnd(junction);
        var isAtStart = junction.Previous is null && junction.Next is not null;

        // The branch is subdivided so that a later run can join it anywhere.
        foreach (var point in Polyline.Subdivided(branch, brush.Radius).Skip(1))
        {
            if (isDetour)
                line.AddAfter(junction, junction.Value);
            junction = AddJunction(isAtStart ? line.AddFirst(point) : line.AddAfter(junction, point));
        }
    }

    private LinkedListNode<Point> AddJunction(LinkedListNode<Point> node)
    {
        junctions.Add(node.Value);
        return nodes[node.Value] = node;
    }
}
