namespace GtgActors.Testing.Checking;

/// <summary>A rule that a trial broke.</summary>
/// <param name="TimeMs">On the robot's clock; null for what shows only at the end.</param>
internal sealed record Violation(string Checker, string Detail, long? TimeMs = null);

/// <summary>What a checker found wrong.</summary>
internal sealed record Finding(string Detail, long? TimeMs = null);

/// <summary>One invariant. It knows nothing of the other checkers, nor of how the runtime works.</summary>
/// <param name="Check">Gives null when the invariant held.</param>
internal sealed record Checker(string Name, Func<Evidence, Finding?> Check)
{
    public static ImmutableArray<Checker> All { get; } =
    [
        new("stray-paint", PaintChecks.StrayPaint),
        new("coverage", PaintChecks.Coverage),
        new("blot", PaintChecks.Blot),
        new("overlap", PaintChecks.Overlap),
        new("torque", MotionChecks.Torque),
        new("frame", MotionChecks.Frame),
        new("stillness", MotionChecks.Stillness),
        new("jobs", JobChecks.Kept),
        new("progress", JobChecks.Progress),
    ];

    public static IEnumerable<Violation> Judge(Evidence evidence) =>
        from checker in All
        let finding = checker.Check(evidence)
        where finding is not null
        select new Violation(checker.Name, finding.Detail, finding.TimeMs);
}
