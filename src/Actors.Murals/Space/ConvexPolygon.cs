namespace GtgActors.Murals.Space;

/// <summary>A convex polygon, which may degenerate to a segment or a point.</summary>
public sealed class ConvexPolygon
{
    private ConvexPolygon(ImmutableArray<Point> corners)
    {
        Corners = corners;
        Bounds = Box.Around(corners)!.Value;
    }

    /// <summary>The corners, in anticlockwise order.</summary>
    public ImmutableArray<Point> Corners { get; }

    public Box Bounds { get; }

    /// <summary>The convex hull of the points, by Andrew's monotone chain.</summary>
    public static ConvexPolygon Around(params IEnumerable<Point> points)
    {
        var sorted = points.ToArray();
        Array.Sort(sorted, (a, b) => a.X != b.X ? a.X.CompareTo(b.X) : a.Y.CompareTo(b.Y));
        if (sorted[0] == sorted[^1])
            return new ConvexPolygon([sorted[0]]);
        List<Point> hull = [];
        AddChain();
        Array.Reverse(sorted);
        AddChain();
        return new ConvexPolygon([.. hull]);

        void AddChain()
        {
            var start = hull.Count;
            foreach (var point in sorted)
            {
                while (hull.Count >= start + 2 && (hull[^1] - hull[^2]).Cross(point - hull[^2]) <= 0)
                    hull.RemoveAt(hull.Count - 1);
                hull.Add(point);
            }

            hull.RemoveAt(hull.Count - 1);
        }
    }

    /// <summary>The point of this polygon that is closest to the given one.</summary>
    public Point Clamp(Point point)
    {
        var closest = Corners[0];
        var isInside = Corners.Length > 2;
        for (var i = 0; i < Corners.Length; i++)
        {
            var (from, to) = Edge(i);
            isInside &= (to - from).Cross(point - from) >= 0;
            if (Polyline.Closest(point, from, to) is var near && near.DistanceTo(point) < closest.DistanceTo(point))
                closest = near;
        }

        return isInside ? point : closest;
    }

    public double DistanceTo(Point point) => Clamp(point).DistanceTo(point);

    /// <summary>Whether the two come closer than <paramref name="gap"/>. One of them must have an area.</summary>
    public bool IsWithin(double gap, ConvexPolygon other)
    {
        if (!Bounds.Grown(gap).Meets(other.Bounds))
            return false;

        // The largest separation along an edge's normal is the distance, unless the closest points are two corners.
        var separation = Math.Max(SeparationFrom(other), other.SeparationFrom(this));
        return separation < gap && (separation <= 0 || HasCornerWithin(gap, other) || other.HasCornerWithin(gap, this));
    }

    private (Point From, Point To) Edge(int i) => (Corners[i], Corners[(i + 1) % Corners.Length]);

    private bool HasCornerWithin(double gap, ConvexPolygon other) =>
        Corners.Any(corner => other.DistanceTo(corner) < gap);

    private double SeparationFrom(ConvexPolygon other)
    {
        var widest = double.NegativeInfinity;
        for (var i = 0; i < Corners.Length && Corners.Length > 1; i++)
        {
            var (from, to) = Edge(i);
            var along = (to - from).Unit;
            var nearest = double.PositiveInfinity;
            foreach (var corner in other.Corners)
                nearest = Math.Min(nearest, (corner - from).Cross(along));
            widest = Math.Max(widest, nearest);
        }

        return widest;
    }
}
