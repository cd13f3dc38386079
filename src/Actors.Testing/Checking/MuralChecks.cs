using System.Numerics;
using GtgActors.Simulation;
using GtgActors.Simulation.Collisions;
using GtgActors.Simulation.Faults;

namespace GtgActors.Testing.Checking;

/// <summary>All that the checkers see of a fleet's trial, on the wall and on the fleet's clock.</summary>
/// <param name="Robots">Each holds the whole wall's undisturbed paint, and the mural as its one job.</param>
/// <param name="Layers">The artwork's colours, from the bottom up. The order of any other is not checked.</param>
/// <param name="LeaseMs">For how long a robot may go on without its coordinator.</param>
public sealed record MuralEvidence(
    ImmutableArray<Evidence> Robots, ImmutableArray<uint> Layers, IReadOnlyList<Collision> Collisions, long LeaseMs)
{
    public Paintwork Undisturbed => Robots[0].Undisturbed;

    public bool IsCompleted => JobChecks.AllCompleted(Robots[0]);

    public Paintwork Join(Func<Evidence, Paintwork> part) => new([.. Robots.SelectMany(robot => part(robot).Strokes)]);
}

/// <summary>The invariants of a whole fleet, beyond those of each of its robots.</summary>
internal static class MuralChecks
{
    // Under half of the narrowest line, so that two samples this close surely wet the same place.
    private const float SamePlace = 0.01f;

    // A share of the length: tracking error makes each painting of a path a little longer or shorter.
    private const double LengthTolerance = 0.005;
    private const int BrakingMs = 1000;
    private const double StillSpeed = 0.05;

    // Under these faults a command to stop may come late, while the firmware still hears enough to go on.
    private static readonly FaultSet SlowLink =
        FaultSet.Of(FaultKind.LinkDrop, FaultKind.LinkDelay, FaultKind.LinkCorrupt, FaultKind.LinkCut);

    /// <summary>Whether a carriage was falling, swinging or being carried, which no lease can prevent.</summary>
    public static bool IsExcused(Collision collision, MuralEvidence evidence) =>
        new[] { collision.Robot, collision.Other }
            .Any(robot => UncontrolledTimes(evidence.Robots[robot]).Contains(collision.TimeMs));

    // A winch that has failed is armed again only under a lease, and until then the carriage may swing freely.
    private static HashSet<long> UncontrolledTimes(Evidence robot) =>
    [
        .. SpillExcuses.DisturbedTimes(robot.Truths),
        .. from truth in robot.Truths where truth.IsHeld || truth.ArmedWinches < Knots.Winches select truth.TimeMs,
    ];

    public static Finding? Collision(MuralEvidence evidence) => (
        from each in evidence.Collisions
        where !IsExcused(each, evidence)
        select new Finding(
            $"The carriage of robot {each.Robot + 1}, at ({each.X:0.00}, {each.Y:0.00}) m, came within "
            + $"{each.Closest * 1000:0} mm of robot {each.Other + 1}.",
            each.TimeMs)).FirstOrDefault();

    public static Finding? LayerOrder(MuralEvidence evidence)
    {
        var samples = evidence.Join(robot => robot.Deliberate).Samples.ToList();
        var near = NeighbourSearch(samples);
        return (
            from sample in samples
            where evidence.Layers.Contains(sample.Rgb)
            from under in near(sample.Place)
            where under.TimeMs < sample.TimeMs
            where evidence.Layers.IndexOf(under.Rgb) > evidence.Layers.IndexOf(sample.Rgb)
            select new Finding(
                $"#{sample.Rgb:x6} landed on #{under.Rgb:x6}, which lies above it, at {sample}.", sample.TimeMs))
            .FirstOrDefault();
    }

    /// <summary>A robot that cannot hear its coordinator is at rest soon after its lease has run out.</summary>
    public static Finding? Fence(MuralEvidence evidence) => (
        from robot in evidence.Robots.Index()
        from cut in robot.Item.Struck
        where cut.Fault.Kind is FaultKind.Partition or FaultKind.CoordinatorLoss
        let during = robot.Item.Truths.SkipWhile(truth => truth.TimeMs < cut.TimeMs)
            .Take((int)Math.Min(int.MaxValue, SimulationClock.Ticks(FaultCatalogue.LengthOf(cut.Fault))))
        let uncontrolled = UncontrolledTimes(robot.Item)
        let timeoutMs = SimulationClock.Ticks(robot.Item.Robot.Safety.LinkTimeout)
        let graceMs = evidence.LeaseMs + timeoutMs + robot.Item.ClosingMs + BrakingMs
        from truth in during.TakeWhile(truth => !truth.Faults.Overlaps(SlowLink)).Skip((int)graceMs)
        where (truth.IsPainting && !truth.ValveIsWrong)
            || (!uncontrolled.Contains(truth.TimeMs) && double.Hypot(truth.Vx, truth.Vy) > StillSpeed)
        select new Finding(
            $"Robot {robot.Index + 1} still moved {(truth.TimeMs - cut.TimeMs) / 1000.0:0.0} s after it was cut off.",
            truth.TimeMs)).FirstOrDefault();

    public static Finding? Coverage(MuralEvidence evidence)
    {
        var near = NeighbourSearch(evidence.Join(robot => robot.Paint).Samples);
        var wanted = evidence.Undisturbed.Samples.ToList();
        var missing = wanted.FindAll(sample => !near(sample.Place).Any(other => other.Rgb == sample.Rgb));
        return !evidence.IsCompleted || missing.Count <= (1 - PaintChecks.LeastCoverage) * wanted.Count
            ? null
            : new Finding($"{(double)missing.Count / wanted.Count:0.0%} of the paint is missing, from {missing[0]}.");
    }

    /// <summary>Compares total lengths, since robots take tasks in no fixed order. Each new join may overlap.</summary>
    public static Finding? Overlap(MuralEvidence evidence)
    {
        var paint = evidence.Join(SpillExcuses.WithoutForgotten);
        return (
            from rgb in evidence.Layers
            let due = evidence.Undisturbed.LengthIn(rgb)
            let joins = Math.Max(1, paint.PlacesIn(rgb).Count() - evidence.Undisturbed.PlacesIn(rgb).Count())
            let extra = paint.LengthIn(rgb) - due
            where extra > (joins * PaintChecks.LongestOverlap) + (LengthTolerance * due)
            select new Finding($"{extra * 1000:0} mm of #{rgb:x6} was painted twice, at {joins} joins."))
            .FirstOrDefault();
    }

    public static Finding? Progress(MuralEvidence evidence) => evidence.IsCompleted ? null : new Finding(
        "The faults ended and the operator did as asked, but the mural is not finished. "
        + evidence.Robots[0].LastAdvice);

    private static Func<Vector2, IEnumerable<PaintSample>> NeighbourSearch(IEnumerable<PaintSample> samples)
    {
        static (int X, int Y) CellOf(Vector2 place) =>
            ((int)MathF.Floor(place.X / SamePlace), (int)MathF.Floor(place.Y / SamePlace));
        var cells = samples.ToLookup(sample => CellOf(sample.Place));
        return place => Enumerable.Range(0, 9)
            .SelectMany(i => cells[(CellOf(place).X + (i % 3) - 1, CellOf(place).Y + (i / 3) - 1)])
            .Where(sample => Vector2.Distance(sample.Place, place) <= SamePlace);
    }
}
