namespace GtgActors.Planning.Optimization;

/// <summary>How the model goes from one knot to the next. Either way v' = v + dt a.</summary>
internal enum Integrator
{
    /// <summary>
    /// q' = q + dt v, as in the paper. It makes every vibration grow, so plans fight one that is not there.
    /// </summary>
    Euler,

    /// <summary>
    /// q' = q + dt v', so a knot's v is that of half a step before. It is second order and adds no energy.
    /// </summary>
    Leapfrog,
}
