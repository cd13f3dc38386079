namespace GtgActors.Planning.Artwork.Alphabet;

/// <summary>A point of a skeleton, and the radius of the letter's body around it.</summary>
internal readonly record struct SkeletonPoint(Point Centre, double Radius);

/// <summary>The area that a nib sweeps along a skeleton line, with its radius changing from point to point.</summary>
internal static class InflatedLine
{
    private const int Subdivisions = 3;
    private const int NibCorners = 72;

    // The nib is the superellipse |x|^n + |y|^n = 1, turned a little. An n above 2 gives squarer ends than a circle.
    private const double NibExponent = 2.2;
    private const double NibAngle = 0.12;

    private static readonly Point[] Nib = [.. Enumerable.Range(0, NibCorners + 1).Select(NibCorner)];

    public static Region Around(SkeletonPoint[] points)
    {
        var spine = Spline(points);
        return Regions.FromRings(spine.Zip(spine.Skip(1).DefaultIfEmpty(spine[0]), Hull));
    }

    /// <summary>A smooth line through the points, by four-point subdivision.</summary>
    public static SkeletonPoint[] Spline(SkeletonPoint[] points)
    {
        for (var pass = 0; pass < Subdivisions && points.Length > 2; pass++)
        {
            // Each end is continued along a parabola, so that it keeps bending.
            SkeletonPoint[] padded =
                [WeightedSum(points[..3], 3, -3, 1), .. points, WeightedSum(points[^3..], 1, -3, 3)];
            var middles = points[1..]
                .Select((_, i) => WeightedSum(padded[i..(i + 4)], -0.0625, 0.5625, 0.5625, -0.0625));
            points = [.. points.Zip(middles).SelectMany(pair => new[] { pair.First, pair.Second }), points[^1]];
        }

        return points;
    }

    private static SkeletonPoint WeightedSum(SkeletonPoint[] points, params double[] weights)
    {
        double Sum(Func<SkeletonPoint, double> part) => points.Zip(weights, (p, weight) => part(p) * weight).Sum();
        return new SkeletonPoint((Sum(p => p.Centre.X), Sum(p => p.Centre.Y)), Sum(p => p.Radius));
    }

    // The convex hull of two nibs: each edge comes from the one that reaches farther in that edge's direction.
    private static IEnumerable<Point> Hull(SkeletonPoint a, SkeletonPoint b)
    {
        for (var i = 0; i < NibCorners; i++)
        {
            var lead = a.Centre - b.Centre + (Nib[i] * (a.Radius - b.Radius));
            var (centre, radius) = lead.Cross(Nib[i + 1] - Nib[i]) > 0 ? a : b;
            yield return centre + (Nib[i] * radius);
            yield return centre + (Nib[i + 1] * radius);
        }
    }

    private static Point NibCorner(int index)
    {
        var (sin, cos) = Math.SinCos(2 * Math.PI * (index % NibCorners) / NibCorners);
        var sum = Math.Pow(Math.Abs(cos), NibExponent) + Math.Pow(Math.Abs(sin), NibExponent);
        return (new Point(cos, sin) / Math.Pow(sum, 1 / NibExponent)).Rotated(NibAngle);
    }
}
