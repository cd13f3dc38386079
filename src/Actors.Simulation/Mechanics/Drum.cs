namespace GtgActors.Simulation.Mechanics;

/// <summary>A drum whose radius grows by the same amount with each turn of cable that is wound on it.</summary>
public sealed class Drum
{
    private readonly double bareRadius;
    private readonly double growthPerRadian;
    private readonly double radiusAtZero;

    /// <param name="buildUp">The share of the bare radius that the first metre of cable adds.</param>
    /// <param name="wound">The metres of cable on the drum at <paramref name="angle"/>.</param>
    public Drum(double bareRadius, double buildUp, double wound, double angle)
    {
        // From dr = growth x d(angle) and d(wound) = r x d(angle) follows r^2 = bare^2 + 2 x growth x wound.
        this.bareRadius = bareRadius;
        growthPerRadian = buildUp * bareRadius * bareRadius;
        radiusAtZero = (bareRadius * Math.Sqrt(1 + (2 * buildUp * wound))) - (growthPerRadian * angle);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RadiusAt(double angle)
    {
        var radius = radiusAtZero + (growthPerRadian * angle);
        return radius < bareRadius ? bareRadius : radius;
    }

    /// <summary>The metres of cable that are reeled in from angle zero to this angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ReeledAt(double angle)
    {
        var reeled = angle * (radiusAtZero + (growthPerRadian * angle / 2));
        var belowBare = bareRadius - radiusAtZero - (growthPerRadian * angle);
        return belowBare > 0 ? reeled - (belowBare * belowBare / (2 * growthPerRadian)) : reeled;
    }
}
