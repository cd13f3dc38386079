using GtgActors.Murals.Space;
using GtgActors.Protos;
using Settings = GtgActors.Protos.Settings;

namespace GtgActors.Murals.Coordination;

/// <summary>
/// Finds work for idle robots, and hands out the steps of their manoeuvres as leases. Steps that are yet to come are
/// promises only, and are all forgotten when something goes otherwise than planned. Safety never rests on them.
/// </summary>
internal sealed class Dispatcher(Site site, Settings settings)
{
    private readonly List<Promise>[] promises = [.. site.Robots.Select(_ => new List<Promise>())];
    private readonly Choices choices = new(settings);

    // Robots that found nothing to do, and near which nothing has changed since.
    private readonly bool[] isStumped = new bool[site.Wall.Frames.Count];
    private long promisesMade;

    /// <summary>Nobody moves or has been promised to.</summary>
    public bool IsQuiet(Floor floor) => !site.Robots.Any(robot => IsEngaged(floor, robot));

    public void Forget()
    {
        Array.ForEach(promises, own => own.Clear());
        Reconsider();
    }

    public void Reconsider() => Array.Clear(isStumped);

    /// <summary>A robot has finished a step, which may let others go: as far off as one can make another stand aside.</summary>
    public void Reconsider(int robot, int reach = Manoeuvres.LongestChain + 1)
    {
        isStumped[robot] = false;
        foreach (var neighbour in reach > 0 ? site.NeighboursOf(robot) : [])
            Reconsider(neighbour, reach - 1);
    }

    /// <summary>A lease to grant, or a task to split; null when there is only waiting to do.</summary>
    public MuralEntry? Next(Floor floor)
    {
        if (NextPromised(floor) is { } promised)
            return promised;
        var isQuiet = IsQuiet(floor);
        var idle = site.Robots.Where(robot => !isStumped[robot] && IsFree(floor, robot)).ToList();
        if (idle.Count == 0 || (settings.Murals.OneAtATime && !isQuiet))
            return null;

        // Whoever has the most left to do decides when the mural ends, and so chooses first.
        var open = floor.Ledger.Tasks.Where(task => task.IsOpen).ToLookup(task => (int)task.Task.Robot);
        var search = new Manoeuvres(site, robot => StandOf(floor, robot));
        idle = [.. idle.OrderByDescending(robot => open[robot].Sum(task => task.Task.Seconds))];
        foreach (var robot in idle)
        {
            switch (choices.For(robot, floor, open, search, isQuiet))
            {
                case { Split: { } split }:
                    return new MuralEntry { Split = split };
                case { } choice:
                    return Commit(choice, floor);
            }
        }

        // With no neighbour to wait for, robots are in each other's way. From home, every task is known to be in reach.
        foreach (var robot in idle)
        {
            var mustYield = (isQuiet || open[robot].Any(task => floor.Ledger.IsReady(task.Task)))
                && !site.NeighboursOf(robot).Any(other => IsEngaged(floor, other));
            if (mustYield && search.Homewards(robot) is { } step)
                return Commit(new Choice([step]), floor);
            isStumped[robot] = true;
        }

        return null;
    }

    private bool IsEngaged(Floor floor, int robot) => promises[robot].Count > 0 || floor.IsBusy(robot);

    private bool IsFree(Floor floor, int robot) => promises[robot].Count == 0 && floor.IsIdle(robot);

    private Stand StandOf(Floor floor, int robot) =>
        new(floor.ClaimsOf(robot).AddRange(promises[robot].Select(promise => promise.Step.Claim)), IsFree(floor, robot));

    private MuralEntry? Commit(Choice choice, Floor floor)
    {
        var work = new Queue<Lease>(choice.Work);
        foreach (var step in choice.Steps)
        {
            var lease = step.To is { } to ? new Lease { MoveTo = to.ToVec2() } : work.Dequeue();
            promises[step.Robot].Add(new Promise(promisesMade++, step, lease));
        }

        return NextPromised(floor);
    }

    // A step waits only for steps that were promised before it, so no waits form a circle.
    private MuralEntry? NextPromised(Floor floor)
    {
        foreach (var robot in site.Robots.Where(robot => promises[robot].Count > 0 && floor.IsIdle(robot)))
        {
            var (order, step, lease) = promises[robot][0];
            (lease.Token, lease.Robot) = (floor.Ledger.LastToken + 1, (uint)robot);
            lease.From = floor.Ledger.Robots[robot].Position!.Value.ToVec2();
            var mustWait = site.NeighboursOf(robot).SelectMany(other => promises[other])
                .Any(other => other.Order < order && site.Clash(other.Step.Claim, step.Claim));
            if (mustWait || !floor.IsClear(robot, floor.Ledger.ClaimOf(lease)))
                continue;
            promises[robot].RemoveAt(0);
            return new MuralEntry { Granted = lease };
        }

        return null;
    }

    private sealed record Promise(long Order, Step Step, Lease Lease);
}
