using GtgActors.Murals.Dividing;
using GtgActors.Murals.Space;
using GtgActors.Planning.Timing;

namespace GtgActors.Murals.Coordination;

/// <summary>Finds work for idle robots, from the least costly kind to the most, and hands it out as leases.</summary>
internal sealed class Dispatcher(WallGeometry geometry, RobotSettings settings)
{
    private readonly PlannedSteps plannedSteps = new(geometry);
    private readonly Dictionary<(int Task, int Helper), ImmutableArray<MuralTask>> splits = [];

    // The search is costly, so it is not repeated for a robot until something near that robot has changed.
    private readonly bool[] foundNoWork = new bool[geometry.Wall.Frames.Count];

    /// <summary>No robot is using a lease, or has a step planned.</summary>
    public bool IsFleetAtRest(LeaseTable leases) => !geometry.Robots.Any(robot => IsActive(leases, robot));

    public void DiscardPlans()
    {
        plannedSteps.Clear();
        SearchAgainForAll();
    }

    public void SearchAgainForAll() => Array.Clear(foundNoWork);

    /// <summary>Searches again for every robot whose manoeuvres this robot could take part in, or block.</summary>
    public void SearchAgainNear(int robot, int hops = Manoeuvres.LongestChain + 1)
    {
        foundNoWork[robot] = false;
        foreach (var neighbour in hops > 0 ? geometry.NeighboursOf(robot) : [])
            SearchAgainNear(neighbour, hops - 1);
    }

    /// <summary>A lease to grant, or a task to split; null when there is only waiting to do.</summary>
    public MuralEntry? NextEntry(LeaseTable leases)
    {
        if (plannedSteps.TakeNext(leases) is { } planned)
            return new MuralEntry { Granted = planned };
        var idle = geometry.Robots.Where(robot => !foundNoWork[robot] && IsFree(leases, robot)).ToList();
        var isFleetAtRest = IsFleetAtRest(leases);
        if (idle.Count == 0 || (settings.Murals.OneAtATime && !isFleetAtRest))
            return null;

        // The robot with the most left to do decides when the mural ends, and so chooses first.
        var finder = new WorkFinder(leases, plannedSteps.Includes);
        idle = [.. idle.OrderByDescending(finder.SecondsLeft)];
        RobotSpace SpaceOf(int robot) =>
            new(leases.ClaimsOf(robot).AddRange(plannedSteps.ClaimsOf(robot)), IsFree(leases, robot));
        var movingAlone = new Manoeuvres(geometry, SpaceOf, longestChain: 0);
        var search = new Manoeuvres(geometry, SpaceOf);

        // A robot with no active neighbour gains nothing by waiting. If it is also held up by a robot that has long
        // been unavailable, it may paint out of coat order, or take over some of that robot's work.
        bool HasNoActiveNeighbour(int robot) => !geometry.NeighboursOf(robot).Any(other => IsActive(leases, other));
        var heldUp = idle.FindAll(robot => HasNoActiveNeighbour(robot)
            && (isFleetAtRest ? geometry.Robots : geometry.NeighboursOf(robot)).Any(leases.Reports.IsDueForTakeover));

        var assignment = First(idle, robot => finder.NextInPlanOrder(robot, movingAlone))
            ?? First(idle, robot => finder.NextInPlanOrder(robot, search))
            ?? First(
                idle.Where(robot => HasNoActiveNeighbour(robot) || !finder.IsNextTaskWorthWaitingFor(robot)),
                robot => finder.AnyOfCurrentCoat(robot, search))
            ?? First(heldUp, robot => finder.AnyOfAnyCoat(robot, search));
        if (assignment is null && First(heldUp, robot => TakeOver(robot, leases, finder, search)) is { } split)
            return new MuralEntry { Split = split };

        // With no neighbour to wait for, robots are in each other's way. Every task is known to be in reach from home.
        assignment ??= First(
            idle.Where(robot => HasNoActiveNeighbour(robot) && (isFleetAtRest || finder.ReadyTasks(robot).Any())),
            robot => search.Homewards(robot) is { } step ? new Assignment([step]) : null);
        if (assignment is null)
        {
            idle.ForEach(robot => foundNoWork[robot] = true);
            return null;
        }

        plannedSteps.Add(assignment);
        return plannedSteps.TakeNext(leases) is { } first ? new MuralEntry { Granted = first } : null;
    }

    private static T? First<T>(IEnumerable<int> robots, Func<int, T?> find)
        where T : class => robots.Select(find).FirstOrDefault(found => found is not null);

    private bool IsActive(LeaseTable leases, int robot) => plannedSteps.AnyFor(robot) || leases.IsBusy(robot);

    private bool IsFree(LeaseTable leases, int robot) => !plannedSteps.AnyFor(robot) && leases.IsIdle(robot);

    // A split makes a seam, so it is made only when the helper can go straight to work.
    private TaskSplit? TakeOver(int helper, LeaseTable leases, WorkFinder finder, Manoeuvres search)
    {
        var unavailable = geometry.NeighboursOf(helper).Where(leases.Reports.IsDueForTakeover);
        foreach (var task in unavailable.SelectMany(finder.ReadyTasks).Where(task => !task.IsBegun))
        {
            if (!splits.TryGetValue((task.Number, helper), out var parts))
            {
                var limit = SpeedLimit.FromStored(leases.Ledger.Added.Plan.SpeedLimit);
                parts = splits[(task.Number, helper)] = Takeover.Split(task.Task, helper, geometry, settings, limit);
            }

            if (parts.Where(part => part.Robot == helper)
                .Any(part => finder.ToPaint(helper, task with { Task = part }, search) is not null))
                return new TaskSplit { Task = (uint)task.Number, Parts = { parts } };
        }

        return null;
    }
}
