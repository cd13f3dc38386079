using GtgActors.Murals.Space;
using GtgActors.Protos;

namespace GtgActors.Murals.Coordination;

/// <summary>
/// The steps of manoeuvres that are yet to be leased. They are not stored, and safety never rests on them: when
/// something goes otherwise than planned, they are all forgotten.
/// </summary>
internal sealed class Promises(Site site)
{
    private readonly List<Promise>[] byRobot = [.. site.Robots.Select(_ => new List<Promise>())];
    private long made;

    public bool AreAnyTo(int robot) => byRobot[robot].Count > 0;

    public bool Cover(TaskRecord task) =>
        byRobot[task.Task.Robot].Exists(promise => promise.Lease.HasPaint && promise.Lease.Paint == task.Number);

    public IEnumerable<Claim> ClaimsOf(int robot) => byRobot[robot].Select(promise => promise.Step.Claim);

    public void Forget() => Array.ForEach(byRobot, own => own.Clear());

    public void Make(Choice choice)
    {
        var work = new Queue<Lease>(choice.Work);
        foreach (var step in choice.Steps)
        {
            var lease = step.To is { } to ? new Lease { MoveTo = to.ToVec2() } : work.Dequeue();
            byRobot[step.Robot].Add(new Promise(made++, step, lease));
        }
    }

    /// <summary>A step waits only for steps that were promised before it, so no waits form a circle.</summary>
    public Lease? TakeNext(Floor floor)
    {
        foreach (var robot in site.Robots.Where(robot => AreAnyTo(robot) && floor.IsIdle(robot)))
        {
            var (order, step, lease) = byRobot[robot][0];
            (lease.Token, lease.Robot) = (floor.Ledger.LastToken + 1, (uint)robot);
            lease.From = floor.Ledger.Robots[robot].Position!.Value.ToVec2();
            var mustWait = site.NeighboursOf(robot).SelectMany(other => byRobot[other])
                .Any(other => other.Order < order && site.Clash(other.Step.Claim, step.Claim));
            if (mustWait || !floor.IsClear(robot, floor.Ledger.ClaimOf(lease)))
                continue;
            byRobot[robot].RemoveAt(0);
            return lease;
        }

        return null;
    }

    private sealed record Promise(long Order, Step Step, Lease Lease);
}
