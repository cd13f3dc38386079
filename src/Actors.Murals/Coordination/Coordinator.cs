using GtgActors.Motion;
using GtgActors.Murals.Space;
using GtgActors.Planning.Optimization;

namespace GtgActors.Murals.Coordination;

/// <summary>
/// A mural's coordinator as a state machine, for one term: from when it reads the journal until another replaces it.
/// Its owner stores each entry that <see cref="NextEntry"/> gives, applies it, and only then sends robots their orders.
/// </summary>
/// <param name="wall">The fleet's present wall, which may not be the one that the mural was divided for.</param>
internal sealed class Coordinator(MuralLedger ledger, RobotSettings settings, WallLayout wall, TimeSpan start)
{
    private readonly Dictionary<string, int> robotNumbers =
        ledger.Geometry.Wall.Frames.Index().ToDictionary(frame => frame.Item.Name, frame => frame.Index);

    private readonly Dispatcher dispatcher = new(ledger.Geometry, Smoothing.InStyle(settings, ledger.Added.Plan.Style));
    private readonly string? wallDifference = FrameComparison.Difference(wall, ledger.Geometry.Wall);

    // Robots whose lease or place may need an entry, because of their own report or of an entry about another.
    private readonly SortedSet<int> robotsToCheck = [.. ledger.Geometry.Robots];

    // False from when the dispatcher finds nothing to do until something changes.
    private bool mayFindWork = true;

    public LeaseTable Leases { get; private set; } =
        new(ledger, new RobotReports(ledger.Robots.Length, settings.Murals, start));

    public MuralLedger Ledger => Leases.Ledger;

    public bool IsFleetAtRest => dispatcher.IsFleetAtRest(Leases);

    /// <summary>Why the mural must not go on, whatever an operator says.</summary>
    public Advice? ReasonToStayPaused => wallDifference is not null
        ? Diagnosis.Of(
            Cause.Plan,
            $"The mural was divided for another wall. They differ in {wallDifference}.",
            "Put that wall file back, or cancel the mural.")
        : Leases.Geometry.Robots.Select(EmergencyStopOf).FirstOrDefault(advice => advice is not null);

    public int? NumberOf(string robot) => robotNumbers.TryGetValue(robot, out var number) ? number : null;

    public void Hear(int robot, RobotReport report, TimeSpan now)
    {
        Leases.Reports.Now = now;
        var wasIdle = Leases.IsIdle(robot);
        if (!Leases.Reports.TryRecord(robot, report))
            return;
        robotsToCheck.Add(robot);
        if (Leases.Reports.UpdateAvailability(robot) || Leases.IsIdle(robot) != wasIdle)
            Replan();
    }

    /// <summary>Call it a few times a second, so that silence is noticed.</summary>
    public void Tick(TimeSpan now)
    {
        Leases.Reports.Now = now;
        var hasAvailabilityChanged = false;
        foreach (var robot in Leases.Geometry.Robots)
            hasAvailabilityChanged |= Leases.Reports.UpdateAvailability(robot);
        if (hasAvailabilityChanged)
            Replan();

        // No entry marks the moment when an unavailable robot halts or becomes due for takeover, so keep looking.
        foreach (var robot in Leases.Geometry.Robots.Where(Leases.Reports.IsUnavailable))
        {
            dispatcher.SearchAgainNear(robot);
            mayFindWork = true;
        }
    }

    /// <summary>Null when there is nothing to store until the next report or tick.</summary>
    public MuralEntry? NextEntry()
    {
        if (!Ledger.IsPausedOrFinished
            && (wallDifference is not null || robotsToCheck.Any(robot => EmergencyStopOf(robot) is not null)))
            return new MuralEntry { Paused = ReasonToStayPaused };
        while (robotsToCheck.Count > 0)
        {
            if (Leases.NextEntry(robotsToCheck.Min) is { } entry)
                return entry;
            robotsToCheck.Remove(robotsToCheck.Min);
        }

        if (Ledger is { OpenTasks: 0, Finished: null })
            return new MuralEntry { Finished = JobState.Completed };
        if (Ledger.IsPausedOrFinished || !mayFindWork)
            return null;
        var next = dispatcher.NextEntry(Leases);
        mayFindWork = next is not null;
        return next;
    }

    public void Apply(MuralEntry entry)
    {
        var completed = entry.Ended is { Completed: true } ended ? Ledger.Robots[(int)ended.Place.Robot].Lease : null;
        Leases = Leases with { Ledger = MuralLedger.Apply(Ledger, entry) };
        mayFindWork = true;
        if (entry.Granted is not null)
            return;
        if (completed is null || !EndedAsPlanned(completed, entry.Ended.Place.At))
        {
            robotsToCheck.UnionWith(Leases.Geometry.Robots);
            dispatcher.DiscardPlans();
        }
        else if (IsFleetAtRest)
        {
            dispatcher.SearchAgainForAll();
        }
        else
        {
            dispatcher.SearchAgainNear((int)completed.Robot);
        }
    }

    /// <summary>The answer to the robot's last report.</summary>
    public RobotOrders OrdersFor(int robot)
    {
        var record = Ledger.Robots[robot];
        var orders = new RobotOrders
        {
            Stamp = Leases.Reports.LastFrom(robot)!.Stamp,
            Mural = Ledger.Added.Id,
            StillS = Ledger.IsPausedOrFinished && IsFleetAtRest ? settings.Murals.Lease : 0,
            Frame = Leases.Geometry.Wall.Frames[robot],
            Allowance = Leases.Geometry.Wall.Allowance,
            DryRun = Ledger.Added.DryRun,
            SpeedLimit = Ledger.Added.Plan.SpeedLimit,
            Lease = record.Lease,
            Area = { record.LeasedCorners },
            ValidS = record is { Lease: not null, IsRevoked: false } ? settings.Murals.Lease : 0,
        };
        if (Ledger.LeasedTask(robot) is { } task && Leases.ReportOnLease(robot) is not { NeedsTask: false })
        {
            orders.Task = task.Task;
            orders.Progress = task.Progress;
            orders.Style = Ledger.Added.Plan.Style;
        }

        return orders;
    }

    private bool EndedAsPlanned(Lease lease, Vec2? at) => at is not null
        && (lease.HasPaint
            ? Ledger.ClaimOf(lease).Area.DistanceTo(at.ToPoint()) < 1e-9
            : at.Equals(lease.MoveTo ?? lease.From));

    private void Replan()
    {
        dispatcher.DiscardPlans();
        mayFindWork = true;
    }

    // One robot's e-stop pauses them all, since whoever pressed it may be walking into a neighbour's frame.
    private Advice? EmergencyStopOf(int robot) =>
        Leases.Reports[robot] is { } report && report is { Robot.Status.EmergencyStop: true } or { WasStopped: true }
            ? Diagnosis.Of(
                Cause.EmergencyStop,
                $"The e-stop of {report.Robot.Name} was pressed.",
                $"Release the button, run 'gtg robot reset --on {report.Robot.Name}', then resume the mural.")
            : null;
}
