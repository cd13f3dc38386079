using GtgActors.Motion.Clients;

namespace GtgActors.Murals.Robots;

/// <summary>
/// A lease's step as a job of the robot's own queue. A move is a plan that only stands at its goal, so moves, changes
/// of can and painting all have the queue's recovery, and its rules on when to wait for an operator.
/// </summary>
internal sealed class StepJob(RobotOrders orders, Plan plan)
{
    private AddJob? add;

    /// <summary>Null until the job is prepared.</summary>
    public string? Id => add?.Id;

    public PaintedLength PaintedLength { get; } = new(plan.Legs[0].Knots);

    private string Name => orders.Lease.StepCase switch
    {
        Lease.StepOneofCase.Paint => $"task {orders.Lease.Paint} of mural {orders.Mural}",
        Lease.StepOneofCase.Mount => $"a change of can for mural {orders.Mural}",
        _ => $"a move for mural {orders.Mural}",
    };

    public static string RequestIdOf(RobotOrders orders) => $"{orders.Mural}/{orders.Lease.Token}";

    /// <summary>Stores the job's files the first time, and returns the message that queues the job.</summary>
    /// <param name="hasOperatorConsent">An operator has set the mural going since this host started.</param>
    /// <exception cref="RefusedException">The files cannot be stored, or the first knot is not known.</exception>
    public AddJob Prepare(RobotClient robot, bool hasOperatorConsent)
    {
        if (add is not null)
            return add;
        var from = PaintedLength.KnotOf(orders.Progress) ?? throw Refused.BadInput(
            "Its task was begun with other settings, and cannot be lined up again.").ToException();
        var request = new SubmitJobRequest
        {
            Input = new PlanRequest { Name = Name },
            RequestId = RequestIdOf(orders),
            DryRun = orders.DryRun,
        };
        add = robot.Prepare(request, plan);
        add.Submitted.Leased = true;
        add.Submitted.From = from;
        add.Submitted.FreshCan = orders.Lease.FreshCan;
        add.Submitted.Boot = hasOperatorConsent ? add.Submitted.Boot : 0;
        return add;
    }
}
