using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Artwork.Alphabet;

/// <summary>A point of a skeleton, and how far the letter swells around it.</summary>
internal readonly record struct Bead(Point Centre, double Radius);

/// <summary>A skeleton line inflated by a nib that swells and shrinks along it.</summary>
internal static class Tube
{
    private const int StepsBetweenBeads = 12;
    private const int NibCorners = 96;

    // The nib is |x|^n + |y|^n = 1, turned a little. An n above 2 makes pillows where a circle makes sausages.
    private const double NibExponent = 2.5;
    private const double NibAngle = 0.12;

    private static readonly Point[] Nib = [.. Enumerable.Range(0, NibCorners + 1).Select(NibCorner)];

    public static Region Around(Bead[] beads)
    {
        var spine = Spline(beads);
        return Regions.FromRings(spine.Zip(spine.Skip(1).DefaultIfEmpty(spine[0]), Hull));
    }

    /// <summary>The Catmull-Rom spline through the beads.</summary>
    public static List<Bead> Spline(Bead[] beads)
    {
        List<Bead> spline = [];
        for (var i = 0; i + 1 < beads.Length; i++)
        {
            var (a, b, c, d) = (beads[Math.Max(i - 1, 0)], beads[i], beads[i + 1], beads[Math.Min(i + 2, beads.Length - 1)]);
            for (var step = 0; step < StepsBetweenBeads; step++)
            {
                var u = step / (double)StepsBetweenBeads;
                var (rise, leave, arrive) = (u * u * (3 - (2 * u)), u * (1 - u) * (1 - u) / 2, u * u * (u - 1) / 2);
                double Blend(Func<Bead, double> of) =>
                    of(b) + (rise * (of(c) - of(b))) + (leave * (of(c) - of(a))) + (arrive * (of(d) - of(b)));
                spline.Add(new Bead((Blend(k => k.Centre.X), Blend(k => k.Centre.Y)), Blend(k => k.Radius)));
            }
        }

        return [.. spline, beads[^1]];
    }

    // The convex hull of two nibs: each edge comes from the one that reaches farther in that edge's direction.
    private static IEnumerable<Point> Hull(Bead a, Bead b)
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
        var norm = Math.Pow(Math.Pow(Math.Abs(cos), NibExponent) + Math.Pow(Math.Abs(sin), NibExponent), 1 / NibExponent);
        return (new Point(cos, sin) / norm).Rotated(NibAngle);
    }
}
