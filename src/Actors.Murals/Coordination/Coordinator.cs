using GtgActors.Motion;
using GtgActors.Murals.Space;
using GtgActors.Planning.Optimization;

namespace GtgActors.Murals.Coordination;

/// <summary>
/// One term of a mural's coordinator, as a state machine. Its owner stores each entry that <see cref="Next"/> gives,
/// then applies it, and only then lets robots have their orders.
/// </summary>
internal sealed class Coordinator
{
    private readonly MuralSettings settings;
    private readonly Dictionary<string, int> numbers;
    private readonly Dispatcher dispatcher;
    private readonly SortedSet<int> unheeded = [];
    private readonly string? otherWall;
    private bool mayDispatch = true;

    /// <param name="wall">As the fleet has it now.</param>
    public Coordinator(MuralLedger ledger, RobotSettings settings, WallLayout wall, TimeSpan now)
    {
        var frames = ledger.Geometry.Wall.Frames;
        this.settings = settings.Murals;
        Leases = new LeaseTable(ledger, new RobotReports(frames.Count, settings.Murals, now));
        numbers = frames.Index().ToDictionary(frame => frame.Item.Name, frame => frame.Index);
        dispatcher = new Dispatcher(ledger.Geometry, Smoothing.InStyle(settings, ledger.Added.Plan.Style));
        otherWall = FrameComparison.Difference(wall, ledger.Geometry.Wall);
        unheeded.UnionWith(ledger.Geometry.Robots);
    }

    public LeaseTable Leases { get; private set; }

    public MuralLedger Ledger => Leases.Ledger;

    public bool IsQuiet => dispatcher.IsQuiet(Leases);

    /// <summary>Why the mural must not go on, whatever an operator says.</summary>
    public Advice? Veto => otherWall is not null
        ? Diagnosis.Of(
            Cause.Plan,
            $"The mural was divided for another wall. They differ in {otherWall}.",
            "Put that wall file back, or cancel the mural.")
        : Leases.Geometry.Robots.Select(EmergencyStopOf).FirstOrDefault(advice => advice is not null);

    public int? NumberOf(string robot) => numbers.TryGetValue(robot, out var number) ? number : null;

    public void Hear(int robot, RobotReport report, TimeSpan now)
    {
        Leases.Reports.Now = now;
        var wasIdle = Leases.IsIdle(robot);
        if (!Leases.Reports.Hear(robot, report))
            return;
        unheeded.Add(robot);
        if (Leases.Reports.HasChanged(robot) || Leases.IsIdle(robot) != wasIdle)
            Replan();
    }

    /// <summary>Call it a few times a second, so that silence is noticed.</summary>
    public void Tick(TimeSpan now)
    {
        Leases.Reports.Now = now;
        foreach (var _ in Leases.Geometry.Robots.Where(Leases.Reports.HasChanged))
            Replan();

        // A robot that is out frees no space when it halts or its time is up, and so leaves no entry to wake the rest.
        foreach (var robot in Leases.Geometry.Robots.Where(Leases.Reports.IsOut))
        {
            dispatcher.Reconsider(robot);
            mayDispatch = true;
        }
    }

    public MuralEntry? Next()
    {
        if (!Ledger.IsHeld && (otherWall is not null || unheeded.Any(robot => EmergencyStopOf(robot) is not null)))
            return new MuralEntry { Paused = Veto };
        for (; unheeded.Count > 0; unheeded.Remove(unheeded.Min))
        {
            if (Leases.Next(unheeded.Min) is { } entry)
                return entry;
        }

        if (Ledger is { OpenTasks: 0, Finished: null })
            return new MuralEntry { Finished = JobState.Completed };
        if (Ledger.IsHeld || !mayDispatch)
            return null;
        var next = dispatcher.Next(Leases);
        mayDispatch = next is not null;
        return next;
    }

    public void Apply(MuralEntry entry)
    {
        var finished = entry.Ended is { Completed: true } ended ? Ledger.Robots[(int)ended.Place.Robot].Lease : null;
        Leases = Leases with { Ledger = MuralLedger.Apply(Ledger, entry) };
        mayDispatch = true;
        if (entry.Granted is not null)
            return;
        if (finished is null || !WentAsPlanned(finished, entry.Ended.Place.At))
        {
            unheeded.UnionWith(Leases.Geometry.Robots);
            dispatcher.Forget();
        }
        else if (IsQuiet)
        {
            dispatcher.Reconsider();
        }
        else
        {
            dispatcher.Reconsider((int)finished.Robot);
        }
    }

    /// <summary>The answer to the robot's last report.</summary>
    public RobotOrders OrdersFor(int robot)
    {
        var (record, report, wall) = (Ledger.Robots[robot], Leases.Reports.LastFrom(robot)!, Leases.Geometry.Wall);
        var orders = new RobotOrders
        {
            Stamp = report.Stamp,
            Mural = Ledger.Added.Id,
            StillS = Ledger.IsHeld && IsQuiet ? settings.Lease : 0,
            Frame = wall.Frames[robot],
            Allowance = wall.Allowance,
            DryRun = Ledger.Added.DryRun,
            Lease = record.Lease,
            Area = { record.Leased?.Area.Corners.Select(GeometryConversions.ToVec2) ?? [] },
            ValidS = record is { Lease: not null, IsRevoked: false } ? settings.Lease : 0,
        };
        if (record.Lease is { HasPaint: true } lease && Leases.ReportOnLease(robot) is not { NeedsTask: false })
        {
            var task = Ledger.Tasks[(int)lease.Paint];
            (orders.Task, orders.Progress, orders.Style) = (task.Task, task.Progress, Ledger.Added.Plan.Style);
        }

        return orders;
    }

    private bool WentAsPlanned(Lease lease, Vec2? at) => at is not null
        && (lease.HasPaint
            ? Ledger.ClaimOf(lease).Area.DistanceTo(at.ToPoint()) < 1e-9
            : at.Equals(lease.MoveTo ?? lease.From));

    private void Replan()
    {
        dispatcher.Forget();
        mayDispatch = true;
    }

    // Whoever pressed it may be walking into a neighbour's frame.
    private Advice? EmergencyStopOf(int robot) =>
        Leases.Reports[robot] is { Robot.Name: var name } and ({ Robot.Status.EmergencyStop: true } or { WasStopped: true })
            ? Diagnosis.Of(
                Cause.EmergencyStop,
                $"The e-stop of {name} was pressed.",
                $"Release the button, run 'gtg robot reset --on {name}', then resume the mural.")
            : null;
}
