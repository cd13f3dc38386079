using GtgActors.Murals.Dividing;
using GtgActors.Murals.Space;
using GtgActors.Protos;
using Settings = GtgActors.Protos.Settings;

namespace GtgActors.Murals.Coordination;

/// <summary>Finds work for idle robots, from the least costly kind to the most, and hands it out as leases.</summary>
internal sealed class Dispatcher(Site site, Settings settings)
{
    private readonly Promises promises = new(site);
    private readonly Dictionary<(int Task, int Helper), ImmutableArray<MuralTask>> splits = [];

    // Robots that found nothing to do, and near which nothing has changed since.
    private readonly bool[] isStumped = new bool[site.Wall.Frames.Count];

    /// <summary>Nobody moves or has been promised to.</summary>
    public bool IsQuiet(Floor floor) => !site.Robots.Any(robot => IsEngaged(floor, robot));

    public void Forget()
    {
        promises.Forget();
        Reconsider();
    }

    public void Reconsider() => Array.Clear(isStumped);

    /// <summary>After a change at one robot: all whose manoeuvres it could be part of, or in the way of.</summary>
    public void Reconsider(int robot, int reach = Manoeuvres.LongestChain + 1)
    {
        isStumped[robot] = false;
        foreach (var neighbour in reach > 0 ? site.NeighboursOf(robot) : [])
            Reconsider(neighbour, reach - 1);
    }

    /// <summary>A lease to grant, or a task to split; null when there is only waiting to do.</summary>
    public MuralEntry? Next(Floor floor)
    {
        if (promises.TakeNext(floor) is { } promised)
            return new MuralEntry { Granted = promised };
        var idle = site.Robots.Where(robot => !isStumped[robot] && IsFree(floor, robot)).ToList();
        var isQuiet = IsQuiet(floor);
        if (idle.Count == 0 || (settings.Murals.OneAtATime && !isQuiet))
            return null;

        // Whoever has the most left to do decides when the mural ends, and so chooses first.
        var choices = new Choices(floor, promises.Cover);
        idle = [.. idle.OrderByDescending(choices.SecondsLeft)];
        Stand StandOf(int robot) => new(floor.ClaimsOf(robot).AddRange(promises.ClaimsOf(robot)), IsFree(floor, robot));
        var (alone, search) = (new Manoeuvres(site, StandOf, longestChain: 0), new Manoeuvres(site, StandOf));
        bool IsLonely(int robot) => !site.NeighboursOf(robot).Any(other => IsEngaged(floor, other));
        var stranded = idle.FindAll(robot =>
            IsLonely(robot) && (isQuiet ? site.Robots : site.NeighboursOf(robot)).Any(floor.Roll.IsLongOut));

        var choice = First(idle, robot => choices.InStep(robot, alone))
            ?? First(idle, robot => choices.InStep(robot, search))
            ?? First(
                idle.Where(robot => IsLonely(robot) || !choices.CanKeepStep(robot)),
                robot => choices.OutOfStep(robot, search))
            ?? First(stranded, robot => choices.OutOfTurn(robot, search));
        if (choice is null && First(stranded, robot => TakeOver(robot, floor, choices, search)) is { } split)
            return new MuralEntry { Split = split };

        // With no neighbour to wait for, robots are in each other's way. From home, every task is known to be in reach.
        choice ??= First(
            idle.Where(robot => IsLonely(robot) && (isQuiet || choices.Ready(robot).Any())),
            robot => search.Homewards(robot) is { } step ? new Choice([step]) : null);
        if (choice is null)
        {
            idle.ForEach(robot => isStumped[robot] = true);
            return null;
        }

        promises.Make(choice);
        return promises.TakeNext(floor) is { } first ? new MuralEntry { Granted = first } : null;
    }

    private static T? First<T>(IEnumerable<int> robots, Func<int, T?> find)
        where T : class => robots.Select(find).FirstOrDefault(found => found is not null);

    private bool IsEngaged(Floor floor, int robot) => promises.AreAnyTo(robot) || floor.IsBusy(robot);

    private bool IsFree(Floor floor, int robot) => !promises.AreAnyTo(robot) && floor.IsIdle(robot);

    // A split makes a seam, so it is made only when the helper can go straight to work.
    private TaskSplit? TakeOver(int helper, Floor floor, Choices choices, Manoeuvres search)
    {
        var absent = site.NeighboursOf(helper).Where(floor.Roll.IsLongOut);
        foreach (var task in absent.SelectMany(choices.Ready).Where(task => !task.IsBegun))
        {
            if (!splits.TryGetValue((task.Number, helper), out var parts))
                parts = splits[(task.Number, helper)] = Takeover.Split(task.Task, helper, site, settings);
            if (parts.Where(part => part.Robot == helper)
                .Any(part => choices.Reach(helper, task with { Task = part }, search) is not null))
                return new TaskSplit { Task = (uint)task.Number, Parts = { parts } };
        }

        return null;
    }
}
