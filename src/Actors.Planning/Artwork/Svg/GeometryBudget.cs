namespace GtgActors.Planning.Artwork.Svg;

/// <summary>Keeps count of a drawing's geometry, so that too much of it is refused before the work is done.</summary>
internal sealed class GeometryBudget(InputFile file)
{
    public const int MaxPoints = 1_000_000;
    public const int MaxDashes = 50_000;

    /// <summary>In metres on the wall. It is well inside the range of the polygon operations.</summary>
    public const double MaxDistance = 1e7;

    public static readonly string TooManyPoints = $"more points than the limit of {MaxPoints:N0}. Simplify the paths.";

    // A step is about the work of passing one point through one polygon operation.
    private const double MaxSteps = 1e7;
    private const double StepsPerCrossing = 20;
    private const double StepsPerBoxTest = 0.02;
    private const int SamplesPerEdge = 16;

    private double points;
    private double dashes;
    private double steps;

    public void AddPoints(double count)
    {
        if ((points += count) > MaxPoints)
            throw file.Error(TooManyPoints);
    }

    public void AddDashes(double count)
    {
        if (!((dashes += count) <= MaxDashes))
            throw file.Error($"more dashes than the limit of {MaxDashes:N0}. Make them longer, or the lines solid.");
    }

    /// <summary>Counts comparisons of two bounding boxes.</summary>
    public void AddBoxTests(double count) => AddSteps(count * StepsPerBoxTest);

    public void AddSteps(double count)
    {
        if ((steps += count) > MaxSteps)
        {
            throw file.Error("its paths cross, clip and show through one another more often than the limit allows. "
                + "Flatten or simplify the artwork.");
        }
    }

    public Point CheckRange(Point point) => point.Length <= MaxDistance
        ? point
        : throw file.Error($"a shape reaches farther than the limit of {MaxDistance:0e0} m from the page. Remove it.");

    /// <summary>
    /// Counts the work of resolving rings into an area, which grows with their crossings and with the edges that a
    /// sweep line meets at each corner. Both can be quadratic, so they are estimated from a sample of pairs of edges.
    /// </summary>
    public void AddRings<TRing>(IEnumerable<TRing> rings)
        where TRing : IReadOnlyList<Point>
    {
        var edges = rings.SelectMany(ring => ring.Select((from, i) => (From: from, To: ring[(i + 1) % ring.Count])))
            .ToList();
        var random = new Random(edges.Count);
        var crossings = 0.0;
        var sweepHits = 0.0;
        var samples = edges.Count > SamplesPerEdge ? edges.Count * SamplesPerEdge : 0;
        for (var i = 0; i < samples; i++)
        {
            var (a, b) = (edges[i % edges.Count], edges[random.Next(edges.Count)]);
            sweepHits += (a.From.Y - b.From.Y) * (a.To.Y - b.From.Y) < 0 ? 1 : 0;
            crossings += Straddles(a, b) && Straddles(b, a) ? 0.5 : 0;
        }

        var pairsPerSample = (double)edges.Count / SamplesPerEdge;
        AddSteps(edges.Count + (pairsPerSample * ((crossings * StepsPerCrossing) + (sweepHits * StepsPerBoxTest))));

        static bool Straddles((Point From, Point To) a, (Point From, Point To) b) =>
            (a.To - a.From).Cross(b.From - a.From) * (a.To - a.From).Cross(b.To - a.From) < 0;
    }
}
