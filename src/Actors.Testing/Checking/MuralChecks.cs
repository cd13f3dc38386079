using System.Numerics;
using GtgActors.Simulation;
using GtgActors.Simulation.Collisions;
using GtgActors.Simulation.Faults;

namespace GtgActors.Testing.Checking;

/// <summary>All that the checkers see of a fleet's trial, on the wall and on the fleet's clock.</summary>
/// <param name="Robots">Each holds the whole wall's undisturbed paint, and the mural as its one job.</param>
/// <param name="Layers">The artwork's colours, from the bottom up. The order of any other is not checked.</param>
/// <param name="LeaseMs">For how long a robot may go on without its coordinator.</param>
internal sealed record MuralEvidence(
    ImmutableArray<Evidence> Robots, ImmutableArray<uint> Layers, IReadOnlyList<Collision> Collisions, long LeaseMs)
{
    public Paintwork Undisturbed => Robots[0].Undisturbed;

    public bool IsCompleted => JobChecks.AllCompleted(Robots[0]);

    public Paintwork Join(Func<Evidence, Paintwork> part) => new([.. Robots.SelectMany(robot => part(robot).Strokes)]);
}

/// <summary>What a fleet must keep to, beyond what each of its robots must.</summary>
internal static class MuralChecks
{
    // Under half of the narrowest line, so that two dabs this close surely wet the same place.
    private const float SamePlace = 0.01f;
    private const double LeastCoverage = 0.99;
    private const double LongestOverlap = 0.05;

    // A path that is painted again differs in length by its tracking error.
    private const double Wobble = 0.005;
    private const int BrakingMs = 1000;
    private const double Still = 0.05;

    // With these, a command to stop may reach the firmware late while it still hears enough to go on.
    private static readonly FaultSet SlowLink =
        FaultSet.Of(FaultKind.LinkDrop, FaultKind.LinkDelay, FaultKind.LinkCorrupt, FaultKind.LinkCut);

    private static readonly (string Name, Func<MuralEvidence, Finding?> Check)[] All =
    [
        ("collision", Collision), ("layer-order", LayerOrder), ("fence", Fence), ("coverage", Coverage),
        ("overlap", Overlap), ("progress", Progress),
        ("stray-paint", Each(PaintChecks.StrayPaint)), ("blot", Each(PaintChecks.Blot)),
        ("torque", Each(MotionChecks.Torque)), ("stillness", Each(MotionChecks.Stillness)),
    ];

    public static IEnumerable<Violation> Judge(MuralEvidence evidence) =>
        from checker in All
        let finding = checker.Check(evidence)
        where finding is not null
        select new Violation(checker.Name, finding.Detail, finding.TimeMs);

    /// <summary>No lease can hold a carriage that a fault has let fall or swing, or that a person carries.</summary>
    public static bool IsExcused(Collision collision, MuralEvidence evidence) =>
        new[] { collision.Robot, collision.Other }
            .Any(robot => LooseTimes(evidence.Robots[robot]).Contains(collision.TimeMs));

    // A winch that has failed is armed again only under a lease, and until then the carriage hangs as it will.
    private static HashSet<long> LooseTimes(Evidence robot) =>
    [
        .. SpillExcuses.UpsetTimes(robot.Truths),
        .. from truth in robot.Truths where truth.IsHeld || truth.ArmedWinches < Knots.Winches select truth.TimeMs,
    ];

    private static Func<MuralEvidence, Finding?> Each(Func<Evidence, Finding?> check) => evidence => (
        from robot in evidence.Robots.Index()
        let found = check(robot.Item)
        where found is not null
        select found with { Detail = $"Robot {robot.Index + 1}: {found.Detail}" }).FirstOrDefault();

    private static Finding? Collision(MuralEvidence evidence) => (
        from each in evidence.Collisions
        where !IsExcused(each, evidence)
        select new Finding(
            $"The carriage of robot {each.Robot + 1}, at ({each.X:0.00}, {each.Y:0.00}) m, came within "
            + $"{each.Closest * 1000:0} mm of robot {each.Other + 1}.",
            each.TimeMs)).FirstOrDefault();

    private static Finding? LayerOrder(MuralEvidence evidence)
    {
        var dabs = evidence.Join(robot => robot.Deliberate).Dabs.ToList();
        var near = Index(dabs);
        return (
            from dab in dabs
            where evidence.Layers.Contains(dab.Rgb)
            from under in near(dab.Place)
            where under.TimeMs < dab.TimeMs && evidence.Layers.IndexOf(under.Rgb) > evidence.Layers.IndexOf(dab.Rgb)
            select new Finding($"#{dab.Rgb:x6} landed on #{under.Rgb:x6}, which lies above it, at {dab}.", dab.TimeMs))
            .FirstOrDefault();
    }

    /// <summary>A robot that cannot hear its coordinator is at rest soon after its lease has run out.</summary>
    private static Finding? Fence(MuralEvidence evidence) => (
        from robot in evidence.Robots.Index()
        from cut in robot.Item.Struck
        where cut.Fault.Kind is FaultKind.Partition or FaultKind.CoordinatorLoss
        let during = robot.Item.Truths.SkipWhile(truth => truth.TimeMs < cut.TimeMs)
            .Take((int)Math.Min(int.MaxValue, SimulationClock.Ticks(FaultCatalogue.LengthOf(cut.Fault))))
        let loose = LooseTimes(robot.Item)
        let timeoutMs = SimulationClock.Ticks(robot.Item.Robot.Safety.LinkTimeout)
        let graceMs = evidence.LeaseMs + timeoutMs + robot.Item.ClosingMs + BrakingMs
        from truth in during.TakeWhile(truth => !truth.Faults.Overlaps(SlowLink)).Skip((int)graceMs)
        where (truth.IsPainting && !truth.ValveIsWrong)
            || (!loose.Contains(truth.TimeMs) && double.Hypot(truth.Vx, truth.Vy) > Still)
        select new Finding(
            $"Robot {robot.Index + 1} still moved {(truth.TimeMs - cut.TimeMs) / 1000.0:0.0} s after it was cut off.",
            truth.TimeMs)).FirstOrDefault();

    private static Finding? Coverage(MuralEvidence evidence)
    {
        var near = Index(evidence.Join(robot => robot.Paint).Dabs);
        var wanted = evidence.Undisturbed.Dabs.ToList();
        var missing = wanted.FindAll(dab => !near(dab.Place).Any(other => other.Rgb == dab.Rgb));
        return !evidence.IsCompleted || missing.Count <= (1 - LeastCoverage) * wanted.Count
            ? null
            : new Finding($"{(double)missing.Count / wanted.Count:0.0%} of the paint is missing, from {missing[0]}.");
    }

    /// <summary>Robots take tasks in no fixed order, so this goes by length. Each new join may overlap.</summary>
    private static Finding? Overlap(MuralEvidence evidence)
    {
        var paint = evidence.Join(robot => robot.Deliberate.Where(dab => !SpillExcuses.WasForgotten(robot, dab)));
        return (
            from rgb in evidence.Layers
            let due = evidence.Undisturbed.LengthIn(rgb)
            let joins = Math.Max(1, paint.PlacesIn(rgb).Count() - evidence.Undisturbed.PlacesIn(rgb).Count())
            let extra = paint.LengthIn(rgb) - due
            where extra > (joins * LongestOverlap) + (Wobble * due)
            select new Finding($"{extra * 1000:0} mm of #{rgb:x6} was painted twice, at {joins} joins."))
            .FirstOrDefault();
    }

    private static Finding? Progress(MuralEvidence evidence) => evidence.IsCompleted ? null : new Finding(
        "The faults ended and the operator did as asked, but the mural is not finished. "
        + evidence.Robots[0].LastAdvice);

    private static Func<Vector2, IEnumerable<PaintSample>> Index(IEnumerable<PaintSample> dabs)
    {
        static (int X, int Y) CellOf(Vector2 place) =>
            ((int)MathF.Floor(place.X / SamePlace), (int)MathF.Floor(place.Y / SamePlace));
        var cells = dabs.ToLookup(dab => CellOf(dab.Place));
        return place => Enumerable.Range(0, 9)
            .SelectMany(i => cells[(CellOf(place).X + (i % 3) - 1, CellOf(place).Y + (i / 3) - 1)])
            .Where(dab => Vector2.Distance(dab.Place, place) <= SamePlace);
    }
}
