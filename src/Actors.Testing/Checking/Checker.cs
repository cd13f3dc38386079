namespace GtgActors.Testing.Checking;

/// <summary>A rule that a trial broke.</summary>
/// <param name="TimeMs">On the robot's clock; null for what shows only at the end.</param>
public sealed record Violation(string Checker, string Detail, long? TimeMs = null);

/// <summary>What a checker found wrong.</summary>
public sealed record Finding(string Detail, long? TimeMs = null);

/// <summary>
/// Holds a trial to its invariants, by name. Each check gives null if its invariant held, and knows nothing of the
/// other checks, nor of how the runtime works.
/// </summary>
internal static class Checker
{
    public static IEnumerable<Violation> Judge(Evidence robot) => Judge(
        robot,
        ("stray-paint", PaintChecks.StrayPaint), ("coverage", PaintChecks.Coverage), ("blot", PaintChecks.Blot),
        ("overlap", PaintChecks.Overlap), ("torque", MotionChecks.Torque), ("frame", MotionChecks.Frame),
        ("stillness", MotionChecks.Stillness), ("jobs", JobChecks.Kept), ("progress", JobChecks.Progress));

    public static IEnumerable<Violation> Judge(MuralEvidence fleet) => Judge(
        fleet,
        ("collision", MuralChecks.Collision), ("layer-order", MuralChecks.LayerOrder), ("fence", MuralChecks.Fence),
        ("coverage", MuralChecks.Coverage), ("overlap", MuralChecks.Overlap), ("progress", MuralChecks.Progress),
        ("stray-paint", OfEachRobot(PaintChecks.StrayPaint)), ("blot", OfEachRobot(PaintChecks.Blot)),
        ("torque", OfEachRobot(MotionChecks.Torque)), ("stillness", OfEachRobot(MotionChecks.Stillness)));

    private static IEnumerable<Violation> Judge<T>(T evidence, params (string Name, Func<T, Finding?> Check)[] all) =>
        from checker in all
        let finding = checker.Check(evidence)
        where finding is not null
        select new Violation(checker.Name, finding.Detail, finding.TimeMs);

    private static Func<MuralEvidence, Finding?> OfEachRobot(Func<Evidence, Finding?> check) => evidence => (
        from robot in evidence.Robots.Index()
        let found = check(robot.Item)
        where found is not null
        select found with { Detail = $"Robot {robot.Index + 1}: {found.Detail}" }).FirstOrDefault();
}
