namespace GtgActors.Planning.Timing;

/// <summary>A recipe's choices of timing.</summary>
internal sealed record Pace(TimeScale TimeScale, TravelProfile Travel)
{
    public static Pace Paper { get; } = new(
        (rhythm, speed, acceleration) => rhythm.UniformScale(speed, acceleration), Timing.Travel.Steady);

    public static Pace Tuned { get; } = new(
        (rhythm, speed, acceleration) => rhythm.LocalScale(speed, acceleration), Timing.Travel.Fast);
}
