using GtgActors.Motion.Control;
using GtgActors.Murals.Space;
using GtgActors.Planning.Optimization;
using GtgActors.Protos;
using Settings = GtgActors.Protos.Settings;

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
    public Coordinator(MuralLedger ledger, Settings settings, WallLayout wall, TimeSpan now)
    {
        var frames = ledger.Site.Wall.Frames;
        this.settings = settings.Murals;
        Floor = new Floor(ledger, new Roll(frames.Count, settings.Murals, now));
        numbers = frames.Index().ToDictionary(frame => frame.Item.Name, frame => frame.Index);
        dispatcher = new Dispatcher(ledger.Site, Smoothing.InStyle(settings, ledger.Added.Plan.Style));
        otherWall = Frames.Difference(wall, ledger.Site.Wall);
        unheeded.UnionWith(ledger.Site.Robots);
    }

    public Floor Floor { get; private set; }

    public MuralLedger Ledger => Floor.Ledger;

    public bool IsQuiet => dispatcher.IsQuiet(Floor);

    /// <summary>Why the mural must not go on, whatever an operator says.</summary>
    public Advice? Veto => otherWall is not null
        ? Diagnosis.Of(
            Cause.Plan,
            $"The mural was divided for another wall. They differ in {otherWall}.",
            "Put that wall file back, or cancel the mural.")
        : Floor.Site.Robots.Select(EmergencyStopOf).FirstOrDefault(advice => advice is not null);

    public int? NumberOf(string robot) => numbers.TryGetValue(robot, out var number) ? number : null;

    public void Hear(int robot, RobotReport report, TimeSpan now)
    {
        Floor.Roll.Now = now;
        var wasIdle = Floor.IsIdle(robot);
        if (!Floor.Roll.Hear(robot, report))
            return;
        unheeded.Add(robot);
        if (Floor.Roll.HasChanged(robot) || Floor.IsIdle(robot) != wasIdle)
            Replan();
    }

    /// <summary>Call it a few times a second, so that silence is noticed.</summary>
    public void Tick(TimeSpan now)
    {
        Floor.Roll.Now = now;
        foreach (var _ in Floor.Site.Robots.Where(Floor.Roll.HasChanged))
            Replan();

        // A robot that is out frees no space when it halts or its time is up, and so leaves no entry to wake the rest.
        foreach (var robot in Floor.Site.Robots.Where(Floor.Roll.IsOut))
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
            if (Floor.Next(unheeded.Min) is { } entry)
                return entry;
        }

        if (Ledger is { OpenTasks: 0, Finished: null })
            return new MuralEntry { Finished = JobState.Completed };
        if (Ledger.IsHeld || !mayDispatch)
            return null;
        var next = dispatcher.Next(Floor);
        mayDispatch = next is not null;
        return next;
    }

    public void Apply(MuralEntry entry)
    {
        var finished = entry.Ended is { Completed: true } ended ? Ledger.Robots[(int)ended.Place.Robot].Lease : null;
        Floor = Floor with { Ledger = MuralLedger.Apply(Ledger, entry) };
        mayDispatch = true;
        if (entry.Granted is not null)
            return;
        if (finished is null || !WentAsPlanned(finished, entry.Ended.Place.At))
        {
            unheeded.UnionWith(Floor.Site.Robots);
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
        var (record, report, wall) = (Ledger.Robots[robot], Floor.Roll.LastFrom(robot)!, Floor.Site.Wall);
        var orders = new RobotOrders
        {
            Stamp = report.Stamp,
            Mural = Ledger.Added.Id,
            StillS = Ledger.IsHeld && IsQuiet ? settings.Lease : 0,
            Frame = wall.Frames[robot],
            Allowance = wall.Allowance,
            DryRun = Ledger.Added.DryRun,
            Lease = record.Lease,
            Area = { record.Leased?.Area.Corners.Select(Messages.ToVec2) ?? [] },
            ValidS = record is { Lease: not null, IsRevoked: false } ? settings.Lease : 0,
        };
        if (record.Lease is { HasPaint: true } lease && Floor.ReportOnLease(robot) is not { NeedsTask: false })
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
        Floor.Roll[robot] is { Robot.Name: var name } and ({ Robot.Status.EmergencyStop: true } or { WasStopped: true })
            ? Diagnosis.Of(
                Cause.EmergencyStop,
                $"The e-stop of {name} was pressed.",
                $"Release the button, run 'gtg robot reset --on {name}', then resume the mural.")
            : null;
}
