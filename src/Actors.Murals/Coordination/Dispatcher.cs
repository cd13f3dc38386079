using GtgActors.Murals.Dividing;
using GtgActors.Murals.Space;

namespace GtgActors.Murals.Coordination;

/// <summary>Finds work for idle robots, from the least costly kind to the most, and hands it out as leases.</summary>
internal sealed class Dispatcher(WallGeometry geometry, RobotSettings settings)
{
    private readonly PlannedSteps plannedSteps = new(geometry);
    private readonly Dictionary<(int Task, int Helper), ImmutableArray<MuralTask>> splits = [];

    // Robots that found nothing to do, and near which nothing has changed since.
    private readonly bool[] isStumped = new bool[geometry.Wall.Frames.Count];

    /// <summary>Nobody moves or has been promised to.</summary>
    public bool IsQuiet(LeaseTable leases) => !geometry.Robots.Any(robot => IsEngaged(leases, robot));

    public void Forget()
    {
        plannedSteps.Forget();
        Reconsider();
    }

    public void Reconsider() => Array.Clear(isStumped);

    /// <summary>After a change at one robot: all whose manoeuvres it could be part of, or in the way of.</summary>
    public void Reconsider(int robot, int reach = Manoeuvres.LongestChain + 1)
    {
        isStumped[robot] = false;
        foreach (var neighbour in reach > 0 ? geometry.NeighboursOf(robot) : [])
            Reconsider(neighbour, reach - 1);
    }

    /// <summary>A lease to grant, or a task to split; null when there is only waiting to do.</summary>
    public MuralEntry? Next(LeaseTable leases)
    {
        if (plannedSteps.TakeNext(leases) is { } promised)
            return new MuralEntry { Granted = promised };
        var idle = geometry.Robots.Where(robot => !isStumped[robot] && IsFree(leases, robot)).ToList();
        var isQuiet = IsQuiet(leases);
        if (idle.Count == 0 || (settings.Murals.OneAtATime && !isQuiet))
            return null;

        // Whoever has the most left to do decides when the mural ends, and so chooses first.
        var finder = new WorkFinder(leases, plannedSteps.Cover);
        idle = [.. idle.OrderByDescending(finder.SecondsLeft)];
        RobotSpace StandOf(int robot) => new(leases.ClaimsOf(robot).AddRange(plannedSteps.ClaimsOf(robot)), IsFree(leases, robot));
        var (alone, search) = (new Manoeuvres(geometry, StandOf, longestChain: 0), new Manoeuvres(geometry, StandOf));
        bool IsLonely(int robot) => !geometry.NeighboursOf(robot).Any(other => IsEngaged(leases, other));
        var stranded = idle.FindAll(robot =>
            IsLonely(robot) && (isQuiet ? geometry.Robots : geometry.NeighboursOf(robot)).Any(leases.Reports.IsLongOut));

        var assignment = First(idle, robot => finder.InStep(robot, alone))
            ?? First(idle, robot => finder.InStep(robot, search))
            ?? First(
                idle.Where(robot => IsLonely(robot) || !finder.CanKeepStep(robot)),
                robot => finder.OutOfStep(robot, search))
            ?? First(stranded, robot => finder.OutOfTurn(robot, search));
        if (assignment is null && First(stranded, robot => TakeOver(robot, leases, finder, search)) is { } split)
            return new MuralEntry { Split = split };

        // With no neighbour to wait for, robots are in each other's way. From home, every task is known to be in reach.
        assignment ??= First(
            idle.Where(robot => IsLonely(robot) && (isQuiet || finder.Ready(robot).Any())),
            robot => search.Homewards(robot) is { } step ? new Assignment([step]) : null);
        if (assignment is null)
        {
            idle.ForEach(robot => isStumped[robot] = true);
            return null;
        }

        plannedSteps.Make(assignment);
        return plannedSteps.TakeNext(leases) is { } first ? new MuralEntry { Granted = first } : null;
    }

    private static T? First<T>(IEnumerable<int> robots, Func<int, T?> find)
        where T : class => robots.Select(find).FirstOrDefault(found => found is not null);

    private bool IsEngaged(LeaseTable leases, int robot) => plannedSteps.AreAnyTo(robot) || leases.IsBusy(robot);

    private bool IsFree(LeaseTable leases, int robot) => !plannedSteps.AreAnyTo(robot) && leases.IsIdle(robot);

    // A split makes a seam, so it is made only when the helper can go straight to work.
    private TaskSplit? TakeOver(int helper, LeaseTable leases, WorkFinder finder, Manoeuvres search)
    {
        var absent = geometry.NeighboursOf(helper).Where(leases.Reports.IsLongOut);
        foreach (var task in absent.SelectMany(finder.Ready).Where(task => !task.IsBegun))
        {
            if (!splits.TryGetValue((task.Number, helper), out var parts))
                parts = splits[(task.Number, helper)] = Takeover.Split(task.Task, helper, geometry, settings);
            if (parts.Where(part => part.Robot == helper)
                .Any(part => finder.Reach(helper, task with { Task = part }, search) is not null))
                return new TaskSplit { Task = (uint)task.Number, Parts = { parts } };
        }

        return null;
    }
}
