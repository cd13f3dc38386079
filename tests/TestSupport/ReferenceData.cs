using Xunit;

namespace GtgActors.TestSupport;

/// <summary>Other people's captures, logs and artwork, which are not part of this repository.</summary>
public static class ReferenceData
{
    private static readonly string Root = Environment.GetEnvironmentVariable("GTG_REFERENCE_DATA")
        ?? Repository.PathOf("../shared/data");

    public static string? SkipReason => Directory.Exists(Root) ? null : "No reference data: set GTG_REFERENCE_DATA.";

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));
}

/// <summary>A fact that reports itself skipped where there is no reference data.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ReferenceFactAttribute : FactAttribute
{
    public ReferenceFactAttribute() => Skip = ReferenceData.SkipReason;
}

/// <summary>A theory that reports itself skipped where there is no reference data.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ReferenceTheoryAttribute : TheoryAttribute
{
    public ReferenceTheoryAttribute() => Skip = ReferenceData.SkipReason;
}
