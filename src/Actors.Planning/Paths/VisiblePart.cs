using GtgActors.Planning.Artwork;

namespace GtgActors.Planning.Paths;

/// <summary>What one can paints of one shape: the visible part of its face, or of its outlines.</summary>
internal sealed record VisiblePart(Can Can, Region Face, ImmutableArray<Trace> Outlines)
{
    /// <summary>The whole face as it was drawn, including what later shapes hide.</summary>
    public Region Drawn { get; init; } = Face;
}
