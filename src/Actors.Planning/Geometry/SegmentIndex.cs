using System.Runtime.InteropServices;

namespace GtgActors.Planning.Geometry;

/// <summary>Segments indexed by the squares of a grid, so that a search looks only at those nearby.</summary>
/// <param name="square">The side of a square: about the radius of a search.</param>
public sealed class SegmentIndex(double square)
{
    private readonly Dictionary<(int Column, int Row), List<(Point From, Point To)>> squares = [];

    public static SegmentIndex Of(IEnumerable<ImmutableArray<Point>> lines, double square)
    {
        var index = new SegmentIndex(square);
        foreach (var line in lines)
            index.Add(line);
        return index;
    }

    public void Add(Point point) => Insert(point, point);

    public void Add(IReadOnlyList<Point> line)
    {
        var from = line[0];
        foreach (var to in Polyline.Subdivided(line, square).Skip(line.Count > 1 ? 1 : 0))
        {
            Insert(from, to);
            from = to;
        }
    }

    /// <summary>Each segment within the radius, perhaps more than once: its closest point and its direction.</summary>
    public IEnumerable<(Point Point, Point Along)> Within(double radius, Point centre)
    {
        foreach (var key in Squares(centre, centre, radius))
        {
            if (!squares.TryGetValue(key, out var segments))
                continue;
            foreach (var (from, to) in segments)
            {
                var closest = Polyline.Closest(centre, from, to);
                if (closest.DistanceTo(centre) <= radius)
                    yield return (closest, to - from);
            }
        }
    }

    /// <summary>Whether a short segment crosses any segment of the index.</summary>
    public bool IsCrossedBy(Point from, Point to)
    {
        return Squares(from, to, 0).SelectMany(key => squares.GetValueOrDefault(key) ?? [])
            .Any(other => Separates(from, to, other.From, other.To) && Separates(other.From, other.To, from, to));

        static bool Separates(Point start, Point end, Point a, Point b) =>
            ((end - start).Cross(a - start) < 0) != ((end - start).Cross(b - start) < 0);
    }

    private void Insert(Point from, Point to)
    {
        foreach (var key in Squares(from, to, 0))
            (CollectionsMarshal.GetValueRefOrAddDefault(squares, key, out _) ??= []).Add((from, to));
    }

    private IEnumerable<(int Column, int Row)> Squares(Point a, Point b, double margin)
    {
        var (left, right) = (GridIndex(Math.Min(a.X, b.X) - margin), GridIndex(Math.Max(a.X, b.X) + margin));
        var (bottom, top) = (GridIndex(Math.Min(a.Y, b.Y) - margin), GridIndex(Math.Max(a.Y, b.Y) + margin));
        for (var column = left; column <= right; column++)
        {
            for (var row = bottom; row <= top; row++)
                yield return (column, row);
        }
    }

    private int GridIndex(double coordinate) => (int)Math.Floor(coordinate / square);
}
