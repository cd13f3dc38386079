using GtgActors.Files;
using GtgActors.Planning.Geometry;

namespace GtgActors.Planning.Artwork.Svg;

/// <summary>Keeps count of a drawing's geometry, so that too much of it is refused before the work is done.</summary>
internal sealed class GeometryBudget(InputFile file)
{
    public const int MaxPoints = 1_000_000;
    public const int MaxDashes = 50_000;

    /// <summary>In metres on the wall, well inside what polygon algebra can hold.</summary>
    public const double Farthest = 1e7;

    public static readonly string TooManyPoints = $"more points than the limit of {MaxPoints:N0}. Simplify the paths.";

    // A step is about the work of passing one point through one polygon operation.
    private const double MaxSteps = 1e7;
    private const double StepsOfACrossing = 20;
    private const double StepsOfAGlance = 0.02;
    private const int PairsTriedForAnEdge = 16;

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

    /// <summary>Counts comparisons of boxes.</summary>
    public void AddGlances(double count) => AddSteps(count * StepsOfAGlance);

    public void AddSteps(double count)
    {
        if ((steps += count) > MaxSteps)
        {
            throw file.Error("its paths cross, clip and show through one another more often than the limit allows. "
                + "Flatten or simplify the artwork.");
        }
    }

    public Point InRange(Point point) => point.Length <= Farthest
        ? point
        : throw file.Error($"a shape reaches farther than the limit of {Farthest:0e0} m from the page. Remove it.");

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
        var (crossings, level) = (0.0, 0.0);
        var tries = edges.Count > PairsTriedForAnEdge ? edges.Count * PairsTriedForAnEdge : 0;
        for (var i = 0; i < tries; i++)
        {
            var (a, b) = (edges[i % edges.Count], edges[random.Next(edges.Count)]);
            level += (a.From.Y - b.From.Y) * (a.To.Y - b.From.Y) < 0 ? 1 : 0;
            crossings += Straddles(a, b) && Straddles(b, a) ? 0.5 : 0;
        }

        var pairsInATry = (double)edges.Count / PairsTriedForAnEdge;
        AddSteps(edges.Count + (pairsInATry * ((crossings * StepsOfACrossing) + (level * StepsOfAGlance))));

        static bool Straddles((Point From, Point To) a, (Point From, Point To) b) =>
            (a.To - a.From).Cross(b.From - a.From) * (a.To - a.From).Cross(b.To - a.From) < 0;
    }
}
