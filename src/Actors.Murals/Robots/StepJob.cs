using GtgActors.Motion.Clients;

namespace GtgActors.Murals.Robots;

/// <summary>
/// A lease's step as a job of the robot's own queue. A move is a plan that only stands at its goal, so moves, changes
/// of can and painting all have the queue's recovery, and its rules on when to wait for an operator.
/// </summary>
internal sealed class StepJob(RobotOrders orders, Plan plan)
{
    private AddJob? add;

    public bool IsAdded => add is not null;

    /// <param name="hasConsent">An operator has set the mural going since this host started.</param>
    /// <exception cref="RefusedException">The job cannot be stored, or lined up with its paint.</exception>
    public AddJob Prepare(RobotClient robot, bool hasConsent)
    {
        if (add is not null)
            return add;
        var from = new PaintedLength(plan.Legs[0].Knots).KnotOf(orders.Progress) ?? throw new RefusedException(
            Refused.Types.Reason.BadInput, "Its task was begun with other settings, and cannot be lined up again.");
        var (input, id) = (new PlanRequest { Name = Name }, HeldLease.RequestIdOf(orders));
        add = robot.Prepare(new SubmitJobRequest { Input = input, RequestId = id, DryRun = orders.DryRun }, plan);
        (add.Submitted.Leased, add.Submitted.From) = (true, from);
        add.Submitted.FreshCan = orders.Lease.FreshCan;
        add.Submitted.Boot = hasConsent ? add.Submitted.Boot : 0;
        return add;
    }

    private string Name => orders.Lease.StepCase switch
    {
        Lease.StepOneofCase.Paint => $"task {orders.Lease.Paint} of mural {orders.Mural}",
        Lease.StepOneofCase.Mount => $"a change of can for mural {orders.Mural}",
        _ => $"a move for mural {orders.Mural}",
    };
}
