using GtgActors.Planning.Artwork;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;

namespace GtgActors.Murals.Dividing;

/// <summary>A stretch of a stroke. It knows its place in the whole, so a needless cut can be undone.</summary>
internal sealed class StrokeSection
{
    private const double Negligible = 1e-9;

    private readonly double[] distances;

    /// <param name="number">Tells the stroke from the others of its coat.</param>
    public StrokeSection(int number, Stroke stroke)
        : this(number, stroke, stroke.Trace.Distances(), 0, double.PositiveInfinity)
    {
    }

    private StrokeSection(int number, Stroke stroke, double[] distances, double from, double to)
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

    public static Box BoundsOf(IEnumerable<StrokeSection> pieces) =>
        pieces.Aggregate((Box?)null, (box, section) => Box.Union(box, section.Bounds))!.Value;

    /// <summary>The same paint, with pieces that follow each other in a stroke made one again.</summary>
    public static List<StrokeSection> Mended(IEnumerable<StrokeSection> pieces)
    {
        List<(StrokeSection First, double To)> runs = [];
        foreach (var section in pieces.OrderBy(section => section.Number).ThenBy(section => section.From))
        {
            if (runs is [.., var (first, to)] && first.Number == section.Number && to == section.From)
                runs[^1] = (first, section.To);
            else
                runs.Add((section, section.To));
        }

        return runs.ConvertAll(run => run.First.Between(run.First.From, run.To));
    }

    /// <summary>Another stretch of the same stroke, as far as that goes.</summary>
    public StrokeSection Between(double from, double to) =>
        from == From && to == To ? this : new(Number, Stroke, distances, from, to);

    /// <summary>The parts between the lines of a grid, in order.</summary>
    public List<StrokeSection> Cut(WallGrid grid)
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
