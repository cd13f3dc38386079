using GtgActors.Murals.Space;

namespace GtgActors.Murals.Coordination;

/// <summary>
/// The steps of manoeuvres that are yet to be leased. They are not stored, and safety never rests on them: when
/// something goes otherwise than planned, they are all forgotten.
/// </summary>
internal sealed class PlannedSteps(WallGeometry geometry)
{
    private readonly List<Promise>[] byRobot = [.. geometry.Robots.Select(_ => new List<Promise>())];
    private long made;

    public bool AreAnyTo(int robot) => byRobot[robot].Count > 0;

    public bool Cover(TaskRecord task) =>
        byRobot[task.Task.Robot].Exists(promise => promise.Lease.HasPaint && promise.Lease.Paint == task.Number);

    public IEnumerable<Claim> ClaimsOf(int robot) => byRobot[robot].Select(promise => promise.Step.Claim);

    public void Forget() => Array.ForEach(byRobot, own => own.Clear());

    public void Make(Assignment assignment)
    {
        var work = new Queue<Lease>(assignment.Work);
        foreach (var step in assignment.Steps)
        {
            var lease = step.To is { } to ? new Lease { MoveTo = to.ToVec2() } : work.Dequeue();
            byRobot[step.Robot].Add(new Promise(made++, step, lease));
        }
    }

    /// <summary>A step waits only for steps that were promised before it, so no waits form a circle.</summary>
    public Lease? TakeNext(LeaseTable leases)
    {
        foreach (var robot in geometry.Robots.Where(robot => AreAnyTo(robot) && leases.IsIdle(robot)))
        {
            var (order, step, lease) = byRobot[robot][0];
            (lease.Token, lease.Robot) = (leases.Ledger.LastToken + 1, (uint)robot);
            lease.From = leases.Ledger.Robots[robot].Position!.Value.ToVec2();
            var mustWait = geometry.NeighboursOf(robot).SelectMany(other => byRobot[other])
                .Any(other => other.Order < order && geometry.Clash(other.Step.Claim, step.Claim));
            if (mustWait || !leases.IsClear(robot, leases.Ledger.ClaimOf(lease)))
                continue;
            byRobot[robot].RemoveAt(0);
            return lease;
        }

        return null;
    }

    private sealed record Promise(long Order, ManoeuvreStep Step, Lease Lease);
}
