using GtgActors.Simulation.Mechanics;
using GtgActors.Simulation.Robots;

namespace GtgActors.Simulation.Collisions;

/// <summary>One period in which two robots were closer than their clearance.</summary>
/// <param name="TimeMs">When it began, in ticks of the watch.</param>
/// <param name="Robot">The robot whose carriage was too close to the other's carriage or cables.</param>
/// <param name="Closest">The least distance during the period, in metres; zero if they touched.</param>
public sealed record Collision(long TimeMs, int Robot, int Other, double X, double Y, double Closest);

/// <summary>
/// Finds collisions from the true positions of carriages and cables. It knows nothing of leases, and it only watches:
/// robots that touch pass through each other.
/// </summary>
/// <param name="areNeighbours">Whether two robots' frames overlap, or nearly do.</param>
public sealed class CollisionWatch(
    IReadOnlyList<SimulatedRobot> robots, double clearance, Func<int, int, bool> areNeighbours)
{
    // Distances that exceed the clearance by more than this many metres are not worked out.
    private const double Far = 0.5;

    private readonly RobotOutline[] outlines = [.. robots.Select(robot => robot.Outline)];
    private readonly List<Collision> collisions = [];

    // Each pair of neighbours, with the index of its collision while one is going on.
    private readonly (int One, int Other, int? Ongoing)[] pairs =
    [
        .. from one in Enumerable.Range(0, robots.Count)
           from other in Enumerable.Range(0, one)
           where areNeighbours(one, other)
           select (one, other, (int?)null),
    ];

    public IReadOnlyList<Collision> Collisions => collisions;

    /// <summary>The least distance so far from a carriage to a neighbour; null if none came near.</summary>
    public double? Closest { get; private set; }

    public long TimeMs { get; private set; }

    /// <summary>Measures the distances. Call it after all the robots have ticked.</summary>
    public void Tick()
    {
        TimeMs++;
        var far = Math.Max(clearance, Closest ?? clearance + Far);
        foreach (ref var pair in pairs.AsSpan())
        {
            var (one, other, _) = pair;
            var first = outlines[one].DistanceTo(outlines[other], far);
            var distance = outlines[other].DistanceTo(outlines[one], first);
            if (distance < far && (Closest is null || distance < Closest))
                Closest = distance;
            if (distance >= clearance)
                pair.Ongoing = null;
            else if (pair.Ongoing is { } index)
                collisions[index] = collisions[index] with { Closest = Math.Min(collisions[index].Closest, distance) };
            else
                pair.Ongoing = distance < first ? Begin(other, one, distance) : Begin(one, other, distance);
        }
    }

    private int Begin(int robot, int other, double distance)
    {
        var (x, y) = outlines[robot].Nozzle;
        collisions.Add(new Collision(TimeMs, robot, other, x, y, distance));
        return collisions.Count - 1;
    }
}
