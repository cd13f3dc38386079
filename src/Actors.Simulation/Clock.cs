namespace GtgActors.Simulation;

/// <summary>Simulated time passes in ticks of one millisecond.</summary>
internal static class Clock
{
    public const double Tick = 0.001;

    public static long Ticks(double seconds) => (long)Math.Round(seconds / Tick);
}
