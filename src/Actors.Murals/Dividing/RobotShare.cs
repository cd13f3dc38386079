using GtgActors.Murals.Walls;

namespace GtgActors.Murals.Dividing;

/// <summary>One robot's part of a mural.</summary>
/// <param name="Seconds">The predicted time, with changes of can but without waiting for neighbours.</param>
public sealed record RobotShare(int Robot, int Tasks, int CanChanges, double Seconds)
{
    // What a task costs beyond its plan: getting the lease, moving to the start and settling.
    private const double OverheadSeconds = 4;

    public static IEnumerable<RobotShare> Of(MuralPlan plan, Fleet fleet)
    {
        var shares = plan.Tasks.ToLookup(task => (int)task.Robot);
        return fleet.Robots.Select((settings, robot) =>
        {
            var tasks = shares[robot].ToList();
            var changes = tasks.Zip(tasks.Skip(1)).Count(pair => !pair.First.Can.Equals(pair.Second.Can));
            var painting = tasks.Sum(task => task.Seconds + OverheadSeconds);
            var changing = changes * settings.Planning.Timing.CanChange;
            return new RobotShare(robot, tasks.Count, changes, painting + changing);
        });
    }
}
