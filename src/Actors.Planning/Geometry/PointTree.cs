namespace GtgActors.Planning.Geometry;

/// <summary>A k-d tree from which points are taken one at a time, each the nearest to some place.</summary>
internal sealed class PointTree<T>
{
    // Each subtree is a range of these arrays, with its root at the middle of the range.
    private readonly (Point Point, T Value)[] nodes;
    private readonly Box?[] untakenBounds;
    private readonly bool[] isTaken;

    public PointTree(IEnumerable<(Point Point, T Value)> points)
    {
        nodes = [.. points];
        untakenBounds = new Box?[nodes.Length];
        isTaken = new bool[nodes.Length];
        Build(0, nodes.Length);
    }

    public bool IsEmpty => BoundsOf(0, nodes.Length) is null;

    public T TakeNearest(Point place)
    {
        var best = (Node: -1, Distance: double.PositiveInfinity);
        Search(0, nodes.Length);
        isTaken[best.Node] = true;
        ShrinkBounds(0, nodes.Length, best.Node);
        return nodes[best.Node].Value;

        double DistanceToRange(int from, int to) =>
            BoundsOf(from, to)?.Clamp(place).DistanceTo(place) ?? double.PositiveInfinity;

        void Search(int from, int to)
        {
            if (DistanceToRange(from, to) >= best.Distance)
                return;
            var root = (from + to) / 2;
            if (!isTaken[root] && nodes[root].Point.DistanceTo(place) is var distance && distance < best.Distance)
                best = (root, distance);
            var (near, far) = ((From: from, To: root), (From: root + 1, To: to));
            if (DistanceToRange(far.From, far.To) < DistanceToRange(near.From, near.To))
                (near, far) = (far, near);
            Search(near.From, near.To);
            Search(far.From, far.To);
        }
    }

    private Box? BoundsOf(int from, int to) => from < to ? untakenBounds[(from + to) / 2] : null;

    private void Build(int from, int to)
    {
        if (Box.Around(nodes[from..to].Select(node => node.Point)) is not { } box)
            return;
        var axis = box.Width > box.Height ? new Point(1, 0) : new Point(0, 1);
        nodes.AsSpan(from..to).Sort((a, b) => a.Point.Dot(axis).CompareTo(b.Point.Dot(axis)));
        var root = (from + to) / 2;
        untakenBounds[root] = box;
        Build(from, root);
        Build(root + 1, to);
    }

    private void ShrinkBounds(int from, int to, int taken)
    {
        var root = (from + to) / 2;
        if (taken < root)
            ShrinkBounds(from, root, taken);
        else if (taken > root)
            ShrinkBounds(root + 1, to, taken);
        var (x, y) = nodes[root].Point;
        var own = isTaken[root] ? (Box?)null : new Box(x, y, x, y);
        untakenBounds[root] = Box.Union(own, Box.Union(BoundsOf(from, root), BoundsOf(root + 1, to)));
    }
}
