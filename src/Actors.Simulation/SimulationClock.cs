namespace GtgActors.Simulation;

/// <summary>Simulated time passes in ticks of one millisecond.</summary>
internal static class SimulationClock
{
    public const double Tick = 0.001;

    /// <summary>For the hottest methods: a short job is over before tiered compilation reaches them.</summary>
    public const MethodImplOptions EveryTick = MethodImplOptions.AggressiveOptimization;

    public static long Ticks(double seconds) => (long)Math.Round(seconds / Tick);
}
