namespace GtgActors.Planning.Optimization;

/// <summary>How the model goes from one knot to the next. Either way v' = v + dt a.</summary>
internal enum Integrator
{
    /// <summary>q' = q + dt v, as in the paper. It adds energy, so plans fight vibration that is not real.</summary>
    Euler,

    /// <summary>q' = q + dt v', so a knot's v is that of half a step before. Second order; it adds no energy.</summary>
    Leapfrog,
}
