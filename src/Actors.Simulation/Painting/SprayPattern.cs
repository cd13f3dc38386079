namespace GtgActors.Simulation.Painting;

/// <summary>
/// How a cap spreads paint: a soft-edged disc in a thin halo of droplets. A dose d hides 1 - exp(-d).
/// At <paramref name="SolidSpeed"/> a line hides 99% along its middle, and half at half of <paramref name="Width"/>.
/// </summary>
internal readonly record struct SprayPattern(double Width, double SolidSpeed)
{
    /// <summary>No paint lands beyond this many half-widths.</summary>
    public const double Reach = 1.6;

    private const double MiddleDose = 4.6;

    // The disc is exp(-(Steepness q)^2), where q = (r / half-width)^2. This value halves the cover at q = 1.
    private const double Steepness = 1.17;

    // The integral of exp(-t^4) over all t.
    private const double ChordIntegral = 1.8128;
    private const double HaloStrength = 0.022;
    private const int Samples = 256;

    private static readonly (float Disc, float Halo)[] Profile =
    [
        .. Enumerable.Range(0, Samples).Select(i => (i + 0.5) / Samples).Select(share => (
            (float)Math.Exp(-Math.Pow(Steepness * Reach * Reach * share, 2)),
            (float)(HaloStrength * (1 - share)))),
    ];

    /// <summary>A line finer than two pixels would fall between them.</summary>
    public double HalfWidth => Math.Max(Width / 2, Wall.PixelSize);

    /// <summary>The dose that each second brings to the centre.</summary>
    public double PeakRate => MiddleDose * SolidSpeed * Math.Sqrt(Steepness) / (ChordIntegral * HalfWidth);

    /// <summary>1 - exp(-dose) to within 0.02, from the series of exp(dose); closer still for a small dose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Cover(float dose) => 1 - (1 / (1 + (dose * (1 + (dose * (0.5f + (dose * (1f / 5))))))));

    /// <summary>The share of the peak that lands at a pixel.</summary>
    /// <param name="share">The square of its distance from the centre, over that of the reach; below 1.</param>
    /// <param name="grain">The pixel's own number from 0 to 1. The few with a high one catch droplets.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Density(float share, float grain)
    {
        var (disc, halo) = Profile[(int)(share * Samples)];
        var fourth = grain * grain * grain * grain;
        return (disc * (0.7f + (0.6f * grain))) + (halo * 9 * fourth * fourth);
    }
}
