namespace GtgActors.Simulation.Mechanics;

/// <summary>A drum whose radius grows by the same amount with each turn of cable that is wound on it.</summary>
/// <param name="buildUp">The share of the bare radius that the first metre of cable adds.</param>
public sealed class Drum(double bareRadius, double buildUp)
{
    private readonly double bareRadius = bareRadius;
    private readonly double growthPerRadian = buildUp * bareRadius * bareRadius;
    private double radiusAtZero = bareRadius;
    private double reeledAtZero;

    /// <summary>Leaves this many metres of cable on the drum at an angle. That does not count as reeling.</summary>
    public void Wind(double metres, double angle)
    {
        var reeled = ReeledAt(angle);

        // From dr = growth x d(angle) and d(wound) = r x d(angle) follows r^2 = bare^2 + 2 x growth x wound.
        var radius = bareRadius * Math.Sqrt(1 + (2 * growthPerRadian * metres / (bareRadius * bareRadius)));
        radiusAtZero = radius - (growthPerRadian * angle);
        reeledAtZero += reeled - ReeledAt(angle);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RadiusAt(double angle)
    {
        var radius = radiusAtZero + (growthPerRadian * angle);
        return radius < bareRadius ? bareRadius : radius;
    }

    /// <summary>The metres of cable that have been reeled in at this angle, from an arbitrary zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ReeledAt(double angle)
    {
        var reeled = reeledAtZero + (angle * (radiusAtZero + (growthPerRadian * angle / 2)));
        var belowBare = bareRadius - radiusAtZero - (growthPerRadian * angle);
        return belowBare > 0 ? reeled - (belowBare * belowBare / (2 * growthPerRadian)) : reeled;
    }
}
