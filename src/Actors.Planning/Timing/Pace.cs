namespace GtgActors.Planning.Timing;

/// <summary>A recipe's choices of timing: how it scales a hand's speeds, and how it travels between strokes.</summary>
public sealed record Pace(TimeScale TimeScale, TravelProfile Travel)
{
    public static Pace Paper { get; } = new(
        (rhythm, speed, acceleration) => rhythm.UniformScale(speed, acceleration), Timing.Travel.Steady);

    public static Pace Tuned { get; } = new(
        (rhythm, speed, acceleration) => rhythm.LocalScale(speed, acceleration), Timing.Travel.Fast);
}
