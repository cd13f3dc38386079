using GtgActors.Murals.Walls;

namespace GtgActors.Murals.Dividing;

/// <summary>One robot's part of a mural.</summary>
/// <param name="Seconds">Predicted, with its changes of can, and with no waiting for neighbours.</param>
internal sealed record RobotShare(int Robot, int Tasks, int CanChanges, double Seconds)
{
    // Seconds that a task costs beyond its plan: the lease, the way there and settling.
    private const double Overhead = 4;

    public static IEnumerable<RobotShare> Of(MuralPlan plan, Fleet fleet)
    {
        var shares = plan.Tasks.ToLookup(task => (int)task.Robot);
        return fleet.Robots.Select((settings, robot) =>
        {
            var tasks = shares[robot].ToList();
            var changes = tasks.Zip(tasks.Skip(1)).Count(pair => !pair.First.Can.Equals(pair.Second.Can));
            var painting = tasks.Sum(task => task.Seconds + Overhead);
            return new RobotShare(robot, tasks.Count, changes, painting + (changes * settings.Planning.Timing.CanChange));
        });
    }
}
