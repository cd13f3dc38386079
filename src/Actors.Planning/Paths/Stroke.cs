using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Paths;

public enum StrokeKind
{
    /// <summary>Painted in one flowing motion, between a run-up and a run-out.</summary>
    Curve,

    /// <summary>Painted from rest to rest, with a stop at each sharp corner.</summary>
    Zigzag,
}

/// <summary>What is painted from one opening of the can to its closing.</summary>
public sealed record Stroke(Can Can, Trace Trace, StrokeKind Kind)
{
    /// <summary>Each run of consecutive strokes that share a can.</summary>
    public static List<List<Stroke>> ByCan(IEnumerable<Stroke> strokes) =>
        strokes.Runs((run, stroke) => run[0].Can.Equals(stroke.Can));
}

/// <summary>A drawing's strokes in the order of painting, and warnings about detail that they lose.</summary>
public sealed record StrokeLayout(IEnumerable<Stroke> Strokes, ImmutableArray<string> Warnings);
