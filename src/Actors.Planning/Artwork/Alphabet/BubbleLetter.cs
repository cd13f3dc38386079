using GtgActors.Planning.Artwork.Libraries;

namespace GtgActors.Planning.Artwork.Alphabet;

/// <summary>The kinds of line in a skeleton, as bubble.txt describes them.</summary>
internal enum SkeletonPart
{
    Tube,
    Hole,
    Slit,
    Line,
    Shine,
}

/// <summary>Inflates a skeleton, whose capitals are 100 units high, into a timed letter.</summary>
internal static class BubbleLetter
{
    /// <summary>The height of a capital, in metres: about what an arm draws in one sweep.</summary>
    public const double Height = 0.6;

    private const double Slant = 0.13;

    // In the skeleton's units. A counter is a hole in a letter, such as that of an O.
    private const double MinCounterArea = 60;
    private const double ShineInset = 11;
    private const double Tolerance = 0.005;

    // The least inward turn that counts as a notch, in radians. It is well above the turn at a corner of the nib.
    private const double MinNotchTurn = 0.6;

    public static Glyph Inflate(ILookup<SkeletonPart, SkeletonPoint[]> parts)
    {
        Region Inflated(SkeletonPart part) => Regions.Union(parts[part].Select(InflatedLine.Around));

        // Where tubes meet they can leave a pinhole. It is filled, since no spray can could paint around it.
        var body = new Region([.. Inflated(SkeletonPart.Tube).Simplified(Tolerance).Rings
            .Where(ring => Math.Abs(Area(ring)) > MinCounterArea)]);
        var face = body.Difference(Inflated(SkeletonPart.Hole)).Simplified(Tolerance);
        List<Trace> borders = [.. face.Rings.OrderByDescending(Area).Select(FromNotch).Select(TimedLine)];
        var accents = parts[SkeletonPart.Slit].Select(ends => Slit(face, ends[0].Centre, ends[1].Centre))
            .Concat(parts[SkeletonPart.Line].Select(line => InflatedLine.Spline(line).Select(point => point.Centre)))
            .Concat(parts[SkeletonPart.Shine].Select(ends => Shine(body, ends[0].Centre, ends[1].Centre)));
        var drawnFace = Regions.FromRings(borders.Select(border => border.Points.AsEnumerable()));
        return new Glyph(drawnFace, [.. borders, .. accents.Select(TimedLine)], []);
    }

    private static double Area(ImmutableArray<Point> ring) => new Region([ring]).Area();

    private static Trace TimedLine(IEnumerable<Point> line) =>
        HandTiming.Draw(line.Select(point => new Point(point.X + (Slant * point.Y), point.Y) * (Height / 100)));

    // Starts and ends the ring at its sharpest notch, as a hand would, since it has to slow down there anyway.
    private static IEnumerable<Point> FromNotch(ImmutableArray<Point> ring)
    {
        var start = Corners(ring).Index().MinBy(corner => corner.Item.Turn).Index;
        return [.. ring[start..], .. ring[..(start + 1)]];
    }

    // A crease that continues one of the two edges of a notch, so that one bulge seems to lie over the other.
    private static IEnumerable<Point> Slit(Region face, Point near, Point end)
    {
        var notch = face.Rings.SelectMany(Corners).Where(corner => corner.Turn < -MinNotchTurn)
            .MinBy(corner => corner.At.DistanceTo(near));
        var chord = end - notch.At;
        var direction = notch.In.Dot(chord) > -notch.Out.Dot(chord) ? notch.In : -notch.Out;
        var control = notch.At + (direction * (chord.Length / 2));
        return Enumerable.Range(0, 21).Select(step => step / 20.0)
            .Select(u => Point.Lerp(Point.Lerp(notch.At, control, u), Point.Lerp(control, end, u), u));
    }

    // A highlight that runs just inside the border.
    private static Point[] Shine(Region body, Point from, Point to)
    {
        var inset = body.Offset(-ShineInset).Rings.MinBy(ring => ring.Min(point => point.DistanceTo(from)));
        var ring = HandTiming.Respaced([.. inset, inset[0]], 1);
        int Nearest(Point target) => ring.Index().MinBy(point => point.Item.DistanceTo(target)).Index;
        var (first, last) = (Nearest(from), Nearest(to));
        return first <= last ? ring[first..(last + 1)] : [.. ring[first..], .. ring[1..(last + 1)]];
    }

    private static IEnumerable<(Point At, Point In, Point Out, double Turn)> Corners(ImmutableArray<Point> ring) =>
        ring.Select((at, i) =>
        {
            var arriving = at - ring[(i + ring.Length - 1) % ring.Length];
            var leaving = ring[(i + 1) % ring.Length] - at;
            return (at, arriving.Unit, leaving.Unit, arriving.AngleTo(leaving));
        });
}
