using Akka.Actor;
using GtgActors.Files;
using GtgActors.Murals.Dividing;
using GtgActors.Planning.Timing;

namespace GtgActors.Murals.Robots;

/// <summary>
/// Makes the plan for a lease. That happens on the robot's own node, which knows its calibration, and so the work of
/// planning a mural is spread over the fleet.
/// </summary>
internal sealed class StepPlanner : ReceiveActor
{
    public StepPlanner(Frame frame, RobotSettings settings) => Receive<RobotOrders>(orders =>
    {
        var id = StepJob.RequestIdOf(orders);
        try
        {
            Sender.Tell(new PlanMade { Id = id, Plan = Plan(orders, frame, settings) });
        }
        catch (InputException error)
        {
            Sender.Tell(new PlanRefused { Id = id, Reason = error.Message, BadInput = true });
        }
    });

    public static Props PropsFor(Frame frame, RobotSettings settings) =>
        Props.Create(() => new StepPlanner(frame, settings)).WithDispatcher("gtg.planner-dispatcher");

    protected override void PreRestart(Exception reason, object message)
    {
        if (message is RobotOrders orders)
            Sender.Tell(new PlanRefused { Id = StepJob.RequestIdOf(orders), Reason = "The planner failed." });
    }

    private static Plan Plan(RobotOrders orders, Frame frame, RobotSettings settings)
    {
        var (lease, limit) = (orders.Lease, SpeedLimit.FromStored(orders.SpeedLimit));
        var plan = lease.HasPaint
            ? TaskPlanner.Plan(orders.Task, frame, settings, orders.Style, limit)
            : TaskPlanner.Rest((lease.MoveTo ?? lease.From).ToPoint(), lease.Mount, frame, settings);

        // The robot also keeps to a plan's limit on its way to the first knot.
        plan.SpeedLimit = limit.Stored;
        return plan;
    }
}
