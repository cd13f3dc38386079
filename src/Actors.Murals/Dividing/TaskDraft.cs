using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Dividing;

/// <summary>The pieces that will be one task.</summary>
/// <param name="Seconds">Roughly, of painting alone.</param>
internal sealed record TaskDraft(int Robot, ImmutableArray<StrokeSection> Pieces, Box Bounds, double Seconds)
{
    public TaskDraft With(TaskDraft other) =>
        new(Robot, Pieces.AddRange(other.Pieces), Box.Union(Bounds, other.Bounds)!.Value, Seconds + other.Seconds);
}
