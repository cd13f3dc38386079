namespace GtgActors.Murals.Dividing;

/// <summary>The sections of strokes that will become one task.</summary>
/// <param name="Seconds">An estimate of the time for painting alone.</param>
internal sealed record TaskDraft(int Robot, ImmutableArray<StrokeSection> Sections, Box Bounds, double Seconds)
{
    public TaskDraft With(TaskDraft other) =>
        new(Robot, Sections.AddRange(other.Sections), Box.Union(Bounds, other.Bounds)!.Value, Seconds + other.Seconds);
}
