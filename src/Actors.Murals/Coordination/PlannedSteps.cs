using GtgActors.Murals.Space;

namespace GtgActors.Murals.Coordination;

/// <summary>
/// The steps of manoeuvres that are yet to be leased. They are not stored, and safety never rests on them: when
/// anything goes otherwise than planned, they are all discarded.
/// </summary>
internal sealed class PlannedSteps(WallGeometry geometry)
{
    private readonly List<Planned>[] byRobot = [.. geometry.Robots.Select(_ => new List<Planned>())];
    private long nextOrder;

    public bool AnyFor(int robot) => byRobot[robot].Count > 0;

    public bool Includes(TaskRecord task) =>
        byRobot[task.Task.Robot].Exists(planned => planned.Lease.HasPaint && planned.Lease.Paint == task.Number);

    public IEnumerable<Claim> ClaimsOf(int robot) => byRobot[robot].Select(planned => planned.Step.Claim);

    public void Clear() => Array.ForEach(byRobot, steps => steps.Clear());

    public void Add(Assignment assignment)
    {
        var work = new Queue<Lease>(assignment.Work);
        foreach (var step in assignment.Steps)
        {
            var lease = step.To is { } to ? new Lease { MoveTo = to.ToVec2() } : work.Dequeue();
            byRobot[step.Robot].Add(new Planned(nextOrder++, step, lease));
        }
    }

    /// <summary>
    /// Removes a step that can start now, and returns its lease. A step waits only for steps that were planned before
    /// it, so no waits form a circle.
    /// </summary>
    public Lease? TakeNext(LeaseTable leases)
    {
        foreach (var robot in geometry.Robots.Where(robot => AnyFor(robot) && leases.IsIdle(robot)))
        {
            var (order, step, lease) = byRobot[robot][0];
            lease.Token = leases.Ledger.LastToken + 1;
            lease.Robot = (uint)robot;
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

    private sealed record Planned(long Order, ManoeuvreStep Step, Lease Lease);
}
