namespace GtgActors.Planning.Geometry;

/// <summary>Open lines of straight segments.</summary>
public static class Polyline
{
    // Douglas-Peucker is quadratic at worst, so it is given this many points at a time.
    private const int Batch = 512;

    public static double Length(IReadOnlyList<Point> line) => line.Zip(line.Skip(1), (a, b) => a.DistanceTo(b)).Sum();

    /// <summary>The point of the segment that is closest to <paramref name="point"/>.</summary>
    public static Point Closest(Point point, Point from, Point to)
    {
        var along = to - from;
        var square = along.Dot(along);
        return square == 0 ? from : from + (along * Math.Clamp((point - from).Dot(along) / square, 0, 1));
    }

    /// <summary>The same line with corners added, so that no segment is longer than <paramref name="step"/>.</summary>
    public static IEnumerable<Point> Subdivided(IReadOnlyList<Point> line, double step)
    {
        yield return line[0];
        for (var i = 1; i < line.Count; i++)
        {
            var pieces = Math.Ceiling(line[i - 1].DistanceTo(line[i]) / step);
            for (var piece = 1; piece < pieces; piece++)
                yield return Point.Lerp(line[i - 1], line[i], piece / pieces);
            yield return line[i];
        }
    }

    /// <summary>The line without corners nearer than the step both to the last corner kept and to the next.</summary>
    public static List<Point> Thinned(IReadOnlyList<Point> line, double step)
    {
        List<Point> kept = [line[0]];
        for (var i = 1; i < line.Count; i++)
        {
            if (i == line.Count - 1 || line[i].DistanceTo(kept[^1]) >= step || line[i].DistanceTo(line[i + 1]) >= step)
                kept.Add(line[i]);
        }

        return kept;
    }

    /// <summary>The line with its two ends and only the corners that it needs to stay within the tolerance.</summary>
    public static List<Point> Simplified(IReadOnlyList<Point> line, double tolerance)
    {
        List<Point> kept = [line[0]];
        for (var first = 0; first < line.Count - 1; first += Batch)
            Simplify(first, Math.Min(first + Batch, line.Count - 1));
        return kept;

        void Simplify(int first, int last)
        {
            var (farthest, distance) = (-1, tolerance);
            for (var i = first + 1; i < last; i++)
            {
                var away = line[i].DistanceTo(Closest(line[i], line[first], line[last]));
                if (away > distance)
                    (farthest, distance) = (i, away);
            }

            if (farthest < 0)
            {
                kept.Add(line[last]);
                return;
            }

            Simplify(first, farthest);
            Simplify(farthest, last);
        }
    }
}
