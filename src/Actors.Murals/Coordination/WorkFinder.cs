using GtgActors.Murals.Space;
using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Coordination;

/// <summary>A manoeuvre, and what is done in each of its steps that is not a move.</summary>
internal sealed record Assignment(ImmutableList<ManoeuvreStep> Steps, params ImmutableArray<Lease> Work);

/// <summary>What idle robots could do next, at one moment. Each answer is null when there is no way.</summary>
/// <param name="isPromised">Whether a task is about to be leased.</param>
internal sealed class WorkFinder(LeaseTable leases, Func<TaskRecord, bool> isPromised)
{
    private readonly ILookup<int, TaskRecord> open =
        leases.Ledger.Tasks.Where(task => task.IsOpen).ToLookup(task => (int)task.Task.Robot);

    private WallGeometry Geometry => leases.Geometry;

    public double SecondsLeft(int robot) => open[robot].Sum(task => task.Task.Seconds);

    /// <summary>Its tasks that wait for nothing but room, with any that it has begun first.</summary>
    public IEnumerable<TaskRecord> Ready(int robot) => open[robot]
        .Where(task => !IsInHand(task) && leases.Ledger.IsReady(task.Task))
        .OrderBy(task => !task.IsBegun);

    /// <summary>Its next task in the plan's order, or the can for that.</summary>
    public Assignment? InStep(int robot, Manoeuvres search) => Due(robot).FirstOrDefault() switch
    {
        null => null,
        var next when HasCanFor(robot, next) => Reach(robot, next, search),
        _ when Geometry.NeighboursOf(robot).Any(leases.Reports.IsLongOut) => null,

        // A person may take minutes over a can, and the neighbours need not keep clear of a task meanwhile.
        var next => search.ToCallAt(robot, CanStop(robot)) is { } steps
            ? new Assignment(steps, MountLease(robot, next.Task.Can))
            : null,
    };

    /// <summary>
    /// Whether its next task can run beside each neighbour's present or next one. Then it had better wait: robots that
    /// take whatever is free leave the tasks that clash for last, and end up working one at a time.
    /// </summary>
    public bool CanKeepStep(int robot) => Due(robot).Select(ClaimOf).FirstOrDefault() is { } own
        && Geometry.NeighboursOf(robot).All(other => Due(other).FirstOrDefault() is not { } next
            || open[other].Where(IsInHand).Append(next).Any(theirs => !Geometry.Clash(own, ClaimOf(theirs))));

    /// <summary>Any task of its present coat.</summary>
    public Assignment? OutOfStep(int robot, Manoeuvres search) =>
        First(robot, Due(robot).Where(task => HasCanFor(robot, task)), search);

    /// <summary>Any task at all, at the price of more changes of can, since its coat may wait for long.</summary>
    public Assignment? OutOfTurn(int robot, Manoeuvres search) =>
        First(robot, Ready(robot).OrderBy(task => (!HasCanFor(robot, task), task.Task.Coat)), search);

    // The change of can is promised with the task, or a robot that is shut in would change cans for ever.
    public Assignment? Reach(int robot, TaskRecord task, Manoeuvres search)
    {
        var (paint, can, box) = (new Lease { Paint = (uint)task.Number }, task.Task.Can, task.Task.Box.ToBox());
        if (HasCanFor(robot, task))
            return search.ToPaint(robot, box) is { } steps ? new Assignment(steps, paint) : null;
        return search.ToPaint(robot, box, via: CanStop(robot)) is { } detour
            ? new Assignment(detour, MountLease(robot, can), paint)
            : null;
    }

    // Coat by coat, which takes the fewest changes of can.
    private IEnumerable<TaskRecord> Due(int robot)
    {
        var coat = open[robot].Min(task => (uint?)task.Task.Coat);
        return Ready(robot).Where(task => task.Task.Coat == coat);
    }

    private bool IsInHand(TaskRecord task) => task.State == TaskState.Painting || isPromised(task);

    private Claim ClaimOf(TaskRecord task) => Geometry.ClaimOf((int)task.Task.Robot, task.Task.Box.ToBox().Corners);

    private Assignment? First(int robot, IEnumerable<TaskRecord> tasks, Manoeuvres search) =>
        tasks.Select(task => Reach(robot, task, search)).FirstOrDefault(assignment => assignment is not null);

    private bool HasCanFor(int robot, TaskRecord task) => leases.Ledger.Added.DryRun
        || (task.Task.Can.Equals(leases.Reports[robot]!.Robot.Status.Can) && !IsEmpty(robot, task.Task.Can));

    private bool IsEmpty(int robot, Can can) => leases.Ledger.Robots[robot].EmptyCans.Contains(can.Rgb);

    private Lease MountLease(int robot, Can can) => new() { Mount = can, FreshCan = IsEmpty(robot, can) };

    private Point CanStop(int robot) => Geometry.Wall.Frames[robot].CanStop.ToPoint();
}
