using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Artwork;

/// <summary>A line drawn without lifting the nozzle. It need not close, and it may cross itself.</summary>
/// <param name="Times">When the hand passed each point, in seconds and increasing; empty if no hand drew it.</param>
internal sealed record Trace(ImmutableArray<Point> Points, ImmutableArray<double> Times)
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

    public Trace Map(Func<Point, Point> map) => this with { Points = [.. Points.Select(map)] };
}
