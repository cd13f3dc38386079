using GtgActors.Planning.Artwork;
using GtgActors.Planning.Paths;

namespace GtgActors.Murals.Dividing;

/// <summary>A section of a stroke. It keeps its place in the stroke, so a needless cut can be undone.</summary>
internal sealed class StrokeSection
{
    private const double Negligible = 1e-9;

    private readonly double[] distances;

    /// <param name="number">The index of the stroke in its coat.</param>
    public StrokeSection(int number, Stroke stroke)
        : this(number, stroke, stroke.Trace.Distances(), 0, double.PositiveInfinity)
    {
    }

    private StrokeSection(int number, Stroke stroke, double[] distances, double from, double to)
    {
        Number = number;
        Stroke = stroke;
        this.distances = distances;
        (From, To) = (Math.Max(from, 0), Math.Min(to, distances[^1]));
        Trace = StartsAtCut || EndsAtCut ? stroke.Trace.Between(distances, From, To) : stroke.Trace;
        Bounds = Box.Around(Trace.Points)!.Value;
    }

    public int Number { get; }

    public Stroke Stroke { get; }

    /// <summary>Where the section starts, in metres along the whole stroke.</summary>
    public double From { get; }

    public double To { get; }

    public Trace Trace { get; }

    public Box Bounds { get; }

    public double Length => To - From;

    public bool IsFill => Stroke.Kind == StrokeKind.Zigzag;

    public bool StartsAtCut => From > 0;

    public bool EndsAtCut => To < distances[^1];

    public static Box BoundsOf(IEnumerable<StrokeSection> sections) =>
        sections.Aggregate((Box?)null, (box, section) => Box.Union(box, section.Bounds))!.Value;

    /// <summary>The same paint, with the consecutive sections of each stroke joined into one.</summary>
    public static List<StrokeSection> Joined(IEnumerable<StrokeSection> sections)
    {
        List<(StrokeSection First, double To)> spans = [];
        foreach (var section in sections.OrderBy(section => section.Number).ThenBy(section => section.From))
        {
            if (spans is [.., var (first, to)] && first.Number == section.Number && to == section.From)
                spans[^1] = (first, section.To);
            else
                spans.Add((section, section.To));
        }

        return spans.ConvertAll(span => span.First.Between(span.First.From, span.To));
    }

    /// <summary>Another section of the same stroke, clipped to the stroke's ends.</summary>
    public StrokeSection Between(double from, double to) =>
        from == From && to == To ? this : new(Number, Stroke, distances, from, to);

    /// <summary>The parts between the lines of a grid, in order.</summary>
    public List<StrokeSection> Cut(WallGrid grid)
    {
        List<double> cuts = [From];
        var points = Trace.Points;
        var start = From;
        for (var i = 1; i < points.Length; i++)
        {
            var length = points[i - 1].DistanceTo(points[i]);
            foreach (var fraction in grid.Crossings(points[i - 1], points[i]))
            {
                if (start + (fraction * length) is var cut && cut > cuts[^1] + Negligible && cut < To - Negligible)
                    cuts.Add(cut);
            }

            start += length;
        }

        return [.. cuts.Zip([.. cuts.Skip(1), To], Between)];
    }
}
