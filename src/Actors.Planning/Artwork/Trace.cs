namespace GtgActors.Planning.Artwork;

/// <summary>A line drawn without lifting the nozzle. It need not close, and it may cross itself.</summary>
/// <param name="Times">When the hand passed each point, in seconds and increasing; empty if no hand drew it.</param>
public sealed record Trace(ImmutableArray<Point> Points, ImmutableArray<double> Times)
{
    public bool IsTimed => !Times.IsEmpty;

    public double Length => Polyline.Length(Points);

    public static Trace Untimed(IEnumerable<Point> points) => new([.. points], []);

    /// <summary>How far along the line each point is.</summary>
    public double[] Distances()
    {
        var distances = new double[Points.Length];
        for (var i = 1; i < distances.Length; i++)
            distances[i] = distances[i - 1] + Points[i].DistanceTo(Points[i - 1]);
        return distances;
    }

    /// <summary>The point and time at a distance along the line, given the line's <see cref="Distances"/>.</summary>
    public (Point Point, double Time) At(double[] distances, double distance)
    {
        var found = Array.BinarySearch(distances, Math.Clamp(distance, 0, distances[^1]));
        var (from, to) = found >= 0 ? (found, found) : (~found - 1, ~found);
        var share = from == to ? 0 : (distance - distances[from]) / (distances[to] - distances[from]);
        return (Point.Lerp(Points[from], Points[to], share), IsTimed ? double.Lerp(Times[from], Times[to], share) : 0);
    }

    /// <summary>The part between two distances along the line, with its times.</summary>
    public Trace Between(double[] distances, double from, double to)
    {
        var inner = Enumerable.Range(FirstAt(from), FirstAt(to) - FirstAt(from))
            .Where(i => distances[i] > from && distances[i] < to).Select(i => (Points[i], IsTimed ? Times[i] : 0));
        List<(Point Point, double Time)> part = [At(distances, from), .. inner, At(distances, to)];
        return new Trace([.. part.Select(at => at.Point)], IsTimed ? [.. part.Select(at => at.Time)] : []);

        int FirstAt(double distance) => Array.BinarySearch(distances, distance) is var i && i < 0 ? ~i : i;
    }

    public Trace Map(Func<Point, Point> map) => this with { Points = [.. Points.Select(map)] };
}
