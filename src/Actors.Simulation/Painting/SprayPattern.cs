namespace GtgActors.Simulation.Painting;

/// <summary>
/// How a cap spreads paint: a soft-edged disc in a thin halo of droplets. A dose d of paint hides 1 - exp(-d) of the
/// wall. A line of <paramref name="Width"/> drawn at <paramref name="SolidSpeed"/> hides 99% along its middle, and 50%
/// at its edges.
/// </summary>
public readonly record struct SprayPattern(double Width, double SolidSpeed)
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

    // A nozzle that touches the wall still wets this share of its line's width.
    private const double NarrowestSpread = 0.1;

    private static readonly (float Disc, float Halo)[] Profile =
    [
        .. Enumerable.Range(0, Samples).Select(i => (i + 0.5) / Samples).Select(share => (
            (float)Math.Exp(-Math.Pow(Steepness * Reach * Reach * share, 2)),
            (float)(HaloStrength * (1 - share)))),
    ];

    /// <summary>At least one pixel, since a line finer than two pixels could fall between them.</summary>
    public double HalfWidth => Math.Max(Width / 2, Wall.PixelSize);

    /// <summary>The dose that each second brings to the centre.</summary>
    public double PeakRate => MiddleDose * SolidSpeed * Math.Sqrt(Steepness) / (ChordIntegral * HalfWidth);

    /// <summary>The same flow of paint in a line that is this many times as wide.</summary>
    public SprayPattern Spread(double factor)
    {
        var bounded = Math.Max(factor, NarrowestSpread);
        return new(Width * bounded, SolidSpeed / bounded);
    }

    /// <summary>1 - exp(-dose) to within 0.02, from the series of exp(dose); closer still for a small dose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Cover(float dose) => 1 - (1 / (1 + (dose * (1 + (dose * (0.5f + (dose * (1f / 5))))))));

    /// <summary>The fraction of the peak dose that lands on a pixel.</summary>
    /// <param name="radiusSquared">(The pixel's distance from the centre / the reach)^2, which is below 1.</param>
    /// <param name="grain">The pixel's noise, from 0 to 1. The few pixels with a high value catch droplets.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Density(float radiusSquared, float grain)
    {
        var (disc, halo) = Profile[(int)(radiusSquared * Samples)];
        var fourth = grain * grain * grain * grain;
        return (disc * (0.7f + (0.6f * grain))) + (halo * 9 * fourth * fourth);
    }
}
