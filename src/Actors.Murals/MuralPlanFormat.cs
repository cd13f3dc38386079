namespace GtgActors.Murals;

/// <summary>The version of <see cref="MuralPlan"/>, which outlives a release in the murals' journal.</summary>
public static class MuralPlanFormat
{
    public const uint Version = 1;

    /// <summary>Why this release cannot read the plan; null if it can.</summary>
    public static string? Problem(MuralPlan plan) => plan.FormatVersion is 0 or > Version
        ? $"The mural's plan has format {plan.FormatVersion}; this release reads formats 1 to {Version}. "
            + "Use the release of gtg that made the plan, or a later one."
        : null;
}
