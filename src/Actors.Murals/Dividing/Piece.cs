using GtgActors.Planning.Artwork;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;

namespace GtgActors.Murals.Dividing;

/// <summary>A stretch of a stroke. It knows its place in the whole, so a needless cut can be undone.</summary>
internal sealed class Piece
{
    private const double Negligible = 1e-9;

    private readonly double[] distances;

    /// <param name="number">Tells the stroke from the others of its coat.</param>
    public Piece(int number, Stroke stroke)
        : this(number, stroke, stroke.Trace.Distances(), 0, double.PositiveInfinity)
    {
    }

    private Piece(int number, Stroke stroke, double[] distances, double from, double to)
    {
        (Number, Stroke, this.distances) = (number, stroke, distances);
        (From, To) = (Math.Max(from, 0), Math.Min(to, distances[^1]));
        Trace = StartsAtCut || EndsAtCut ? stroke.Trace.Between(distances, From, To) : stroke.Trace;
        Bounds = Box.Around(Trace.Points)!.Value;
    }

    public int Number { get; }

    public Stroke Stroke { get; }

    /// <summary>Along the whole stroke.</summary>
    public double From { get; }

    public double To { get; }

    public Trace Trace { get; }

    public Box Bounds { get; }

    public double Length => To - From;

    public bool IsFill => Stroke.Kind == StrokeKind.Zigzag;

    public bool StartsAtCut => From > 0;

    public bool EndsAtCut => To < distances[^1];

    public static Box BoundsOf(IEnumerable<Piece> pieces) =>
        pieces.Aggregate((Box?)null, (box, piece) => Box.Union(box, piece.Bounds))!.Value;

    /// <summary>The same paint, with pieces that follow each other in a stroke made one again.</summary>
    public static List<Piece> Mended(IEnumerable<Piece> pieces)
    {
        List<(Piece First, double To)> runs = [];
        foreach (var piece in pieces.OrderBy(piece => piece.Number).ThenBy(piece => piece.From))
        {
            if (runs is [.., var (first, to)] && first.Number == piece.Number && to == piece.From)
                runs[^1] = (first, piece.To);
            else
                runs.Add((piece, piece.To));
        }

        return runs.ConvertAll(run => run.First.Between(run.First.From, run.To));
    }

    /// <summary>Another stretch of the same stroke, as far as that goes.</summary>
    public Piece Between(double from, double to) =>
        from == From && to == To ? this : new(Number, Stroke, distances, from, to);

    /// <summary>The parts between the lines of a grid, in order.</summary>
    public List<Piece> Cut(Grid grid)
    {
        List<double> cuts = [From];
        var (points, start) = (Trace.Points, From);
        for (var i = 1; i < points.Length; i++)
        {
            var length = points[i - 1].DistanceTo(points[i]);
            foreach (var share in grid.Crossings(points[i - 1], points[i]))
            {
                if (start + (share * length) is var cut && cut > cuts[^1] + Negligible && cut < To - Negligible)
                    cuts.Add(cut);
            }

            start += length;
        }

        return [.. cuts.Zip([.. cuts.Skip(1), To], Between)];
    }
}
