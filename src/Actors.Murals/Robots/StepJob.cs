using GtgActors.Motion;
using GtgActors.Planning.Geometry;
using GtgActors.Protos;

namespace GtgActors.Murals.Robots;

/// <summary>
/// A lease's step as a job of the robot's own queue. A move is a plan that only stands at its goal, so moves, changes
/// of can and painting all have the queue's recovery, and its rules on when to wait for an operator.
/// </summary>
internal sealed class StepJob(RobotOrders orders, Plan plan)
{
    private readonly Knots knots = plan.Legs[0].Knots;
    private AddJob? add;

    /// <param name="hasConsent">An operator has set the mural going since this host started.</param>
    /// <exception cref="RefusedException">The job's files could not be stored.</exception>
    public AddJob Prepare(RobotClient robot, bool hasConsent)
    {
        if (add is not null)
            return add;
        var (input, id) = (new PlanRequest { Name = Name }, Tenure.RequestIdOf(orders));
        add = robot.Prepare(new SubmitJobRequest { Input = input, RequestId = id, DryRun = orders.DryRun }, plan);
        (add.Submitted.Leased, add.Submitted.From) = (true, orders.Progress?.PaintedUntil ?? 0);
        add.Submitted.Boot = hasConsent ? add.Submitted.Boot : 0;
        return add;
    }

    /// <summary>The share of the strokes' length that lies before a knot.</summary>
    public double ShareBefore(uint knot) => LengthBefore(knots.Count) is > 0 and var all ? LengthBefore(knot) / all : 0;

    private string Name => orders.Lease.StepCase switch
    {
        Lease.StepOneofCase.Paint => $"task {orders.Lease.Paint} of mural {orders.Mural}",
        Lease.StepOneofCase.Mount => $"a change of can for mural {orders.Mural}",
        _ => $"a move for mural {orders.Mural}",
    };

    private double LengthBefore(long knot) => Enumerable.Range(0, (int)Math.Min(knot, knots.Count - 1))
        .Where(k => knots.Paint[k])
        .Sum(k => ((Point)knots.PositionAt(k)).DistanceTo(knots.PositionAt(k + 1)));
}
