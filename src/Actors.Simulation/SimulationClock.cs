namespace GtgActors.Simulation;

/// <summary>Simulated time passes in ticks of one millisecond.</summary>
public static class SimulationClock
{
    public const double Tick = 0.001;

    /// <summary>
    /// Compiles a method that runs on every tick with full optimisation at once, because a short job is over before
    /// tiered compilation would reach it.
    /// </summary>
    public const MethodImplOptions EveryTick = MethodImplOptions.AggressiveOptimization;

    public static long Ticks(double seconds) => (long)Math.Round(seconds / Tick);
}
