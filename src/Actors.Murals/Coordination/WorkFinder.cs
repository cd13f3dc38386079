using GtgActors.Murals.Space;

namespace GtgActors.Murals.Coordination;

/// <summary>A manoeuvre, and a lease for each of its steps that is not a move, in order.</summary>
internal sealed record Assignment(ImmutableList<ManoeuvreStep> Steps, params ImmutableArray<Lease> Work);

/// <summary>What idle robots could do next, at one moment. A search gives null if it finds no manoeuvre.</summary>
/// <param name="isPlanned">Whether a task is in a manoeuvre that is already planned.</param>
internal sealed class WorkFinder(LeaseTable leases, Func<TaskRecord, bool> isPlanned)
{
    private readonly ILookup<int, TaskRecord> openTasks =
        leases.Ledger.Tasks.Where(task => task.IsOpen).ToLookup(task => (int)task.Task.Robot);

    private WallGeometry Geometry => leases.Geometry;

    public double SecondsLeft(int robot) => openTasks[robot].Sum(task => task.Task.Seconds);

    /// <summary>The robot's tasks that wait for nothing but space, with any that it has begun first.</summary>
    public IEnumerable<TaskRecord> ReadyTasks(int robot) => openTasks[robot]
        .Where(task => !IsAssigned(task) && leases.Ledger.IsReady(task.Task))
        .OrderBy(task => !task.IsBegun);

    /// <summary>The robot's next task in the plan's order, or the change of can that this task needs.</summary>
    public Assignment? NextInPlanOrder(int robot, Manoeuvres search) => ReadyInCoat(robot).FirstOrDefault() switch
    {
        null => null,
        var next when HasCanFor(robot, next) => ToPaint(robot, next, search),

        // An unavailable neighbour may block the task for good, so the can is changed only together with a task.
        _ when Geometry.NeighboursOf(robot).Any(leases.Reports.IsDueForTakeover) => null,

        // A person may take minutes over a can, and the neighbours need not keep clear of the task meanwhile.
        var next => search.ToVisit(robot, CanStop(robot)) is { } steps
            ? new Assignment(steps, MountLease(robot, next.Task.Can))
            : null,
    };

    /// <summary>
    /// Whether the robot's next task can run beside each neighbour's present or next one. Then it had better wait:
    /// robots that take whatever is free leave the tasks that clash for last, and end up working one at a time.
    /// </summary>
    public bool IsNextTaskWorthWaitingFor(int robot) => ReadyInCoat(robot).Select(ClaimOf).FirstOrDefault() is { } own
        && Geometry.NeighboursOf(robot).All(other => ReadyInCoat(other).FirstOrDefault() is not { } next
            || openTasks[other].Where(IsAssigned).Append(next).Any(theirs => !Geometry.Clash(own, ClaimOf(theirs))));

    /// <summary>Any task of the robot's current coat that needs no change of can.</summary>
    public Assignment? AnyOfCurrentCoat(int robot, Manoeuvres search) =>
        FirstReachable(robot, ReadyInCoat(robot).Where(task => HasCanFor(robot, task)), search);

    /// <summary>Any ready task, at the price of more changes of can, for when the current coat is blocked.</summary>
    public Assignment? AnyOfAnyCoat(int robot, Manoeuvres search) =>
        FirstReachable(robot, ReadyTasks(robot).OrderBy(task => (!HasCanFor(robot, task), task.Task.Coat)), search);

    /// <summary>
    /// The way to one task. A change of can is part of the same manoeuvre, since a robot that can reach its can stop
    /// but none of its tasks would otherwise change cans for ever.
    /// </summary>
    public Assignment? ToPaint(int robot, TaskRecord task, Manoeuvres search)
    {
        var paint = new Lease { Paint = (uint)task.Number };
        var box = task.Task.Box.ToBox();
        if (HasCanFor(robot, task))
            return search.ToPaint(robot, box) is { } steps ? new Assignment(steps, paint) : null;
        return search.ToPaint(robot, box, via: CanStop(robot)) is { } detour
            ? new Assignment(detour, MountLease(robot, task.Task.Can), paint)
            : null;
    }

    // A robot's current coat is its earliest unfinished one. Going coat by coat takes the fewest changes of can.
    private IEnumerable<TaskRecord> ReadyInCoat(int robot)
    {
        var coat = openTasks[robot].Min(task => (uint?)task.Task.Coat);
        return ReadyTasks(robot).Where(task => task.Task.Coat == coat);
    }

    private bool IsAssigned(TaskRecord task) => task.State == TaskState.Painting || isPlanned(task);

    private Claim ClaimOf(TaskRecord task) => Geometry.ClaimOf((int)task.Task.Robot, task.Task.Box.ToBox().Corners);

    private Assignment? FirstReachable(int robot, IEnumerable<TaskRecord> tasks, Manoeuvres search) =>
        tasks.Select(task => ToPaint(robot, task, search)).FirstOrDefault(assignment => assignment is not null);

    private bool HasCanFor(int robot, TaskRecord task) => leases.Ledger.Added.DryRun
        || (task.Task.Can.Equals(leases.Reports[robot]!.Robot.Status.Can) && !IsEmpty(robot, task.Task.Can));

    private bool IsEmpty(int robot, Can can) => leases.Ledger.Robots[robot].EmptyCans.Contains(can.Rgb);

    private Lease MountLease(int robot, Can can) => new() { Mount = can, FreshCan = IsEmpty(robot, can) };

    private Point CanStop(int robot) => Geometry.Wall.Frames[robot].CanStop.ToPoint();
}
