using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Artwork.Alphabet;

/// <summary>A point of a skeleton, and how far the letter swells around it.</summary>
internal readonly record struct SkeletonPoint(Point Centre, double Radius);

/// <summary>A skeleton line inflated by a nib that swells and shrinks along it.</summary>
internal static class InflatedLine
{
    private const int Subdivisions = 3;
    private const int NibCorners = 72;

    // The nib is |x|^n + |y|^n = 1, turned a little. An n above 2 makes pillows where a circle makes sausages.
    private const double NibExponent = 2.2;
    private const double NibAngle = 0.12;

    private static readonly Point[] Nib = [.. Enumerable.Range(0, NibCorners + 1).Select(NibCorner)];

    public static Region Around(SkeletonPoint[] beads)
    {
        var spine = Spline(beads);
        return Regions.FromRings(spine.Zip(spine.Skip(1).DefaultIfEmpty(spine[0]), Hull));
    }

    /// <summary>A smooth line through the beads, by four-point subdivision.</summary>
    public static SkeletonPoint[] Spline(SkeletonPoint[] beads)
    {
        for (var pass = 0; pass < Subdivisions && beads.Length > 2; pass++)
        {
            // Each end is continued along a parabola, so that it keeps bending.
            SkeletonPoint[] padded = [Mix(beads[..3], 3, -3, 1), .. beads, Mix(beads[^3..], 1, -3, 3)];
            var middles = beads[1..].Select((_, i) => Mix(padded[i..(i + 4)], -0.0625, 0.5625, 0.5625, -0.0625));
            beads = [.. beads.Zip(middles).SelectMany(pair => new[] { pair.First, pair.Second }), beads[^1]];
        }

        return beads;
    }

    private static SkeletonPoint Mix(SkeletonPoint[] beads, params double[] weights)
    {
        double Sum(Func<SkeletonPoint, double> part) => beads.Zip(weights, (bead, weight) => part(bead) * weight).Sum();
        return new SkeletonPoint((Sum(bead => bead.Centre.X), Sum(bead => bead.Centre.Y)), Sum(bead => bead.Radius));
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
