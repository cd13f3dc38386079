using GtgActors.Simulation.Mechanics;
using GtgActors.Simulation.Robots;

namespace GtgActors.Simulation.Collisions;

/// <summary>One spell in which two robots were closer than their clearance.</summary>
/// <param name="TimeMs">When it began, in ticks of the watch.</param>
/// <param name="Robot">The one whose carriage was too close to the other's carriage or cables.</param>
/// <param name="Closest">Zero if they touched.</param>
internal sealed record Collision(long TimeMs, int Robot, int Other, double X, double Y, double Closest);

/// <summary>
/// Finds collisions from the true places of carriages and cables. It knows nothing of leases, and it only watches:
/// robots that touch pass through each other.
/// </summary>
internal sealed class CollisionWatch
{
    // Beyond this, distances are not worth working out.
    private const double Far = 0.5;

    private readonly double clearance;
    private readonly RobotOutline[] outlines;
    private readonly (int One, int Other)[] pairs;
    private readonly int?[] ongoing;
    private readonly List<Collision> collisions = [];

    /// <param name="areNeighbours">Whether two frames overlap, or nearly.</param>
    public CollisionWatch(IReadOnlyList<SimulatedRobot> robots, double clearance, Func<int, int, bool> areNeighbours)
    {
        (this.clearance, outlines) = (clearance, [.. robots.Select(robot => robot.Outline)]);
        pairs =
        [
            .. from one in Enumerable.Range(0, robots.Count)
               from other in Enumerable.Range(0, one)
               where areNeighbours(one, other)
               select (one, other),
        ];
        ongoing = new int?[pairs.Length];
    }

    public IReadOnlyList<Collision> Collisions => collisions;

    /// <summary>The least distance so far from a carriage to a neighbour; null if none came near.</summary>
    public double? Closest { get; private set; }

    public long TimeMs { get; private set; }

    /// <summary>Call it once all the robots have ticked.</summary>
    public void Tick()
    {
        TimeMs++;
        var far = Math.Max(clearance, Closest ?? clearance + Far);
        for (var i = 0; i < pairs.Length; i++)
        {
            var (one, other) = pairs[i];
            var first = outlines[one].DistanceTo(outlines[other], far);
            var distance = outlines[other].DistanceTo(outlines[one], first);
            if (distance < far && !(distance >= Closest))
                Closest = distance;
            if (distance >= clearance)
                ongoing[i] = null;
            else if (ongoing[i] is { } index)
                collisions[index] = collisions[index] with { Closest = Math.Min(collisions[index].Closest, distance) };
            else
                ongoing[i] = distance < first ? Begin(other, one, distance) : Begin(one, other, distance);
        }
    }

    private int Begin(int robot, int other, double distance)
    {
        var (x, y) = outlines[robot].Nozzle;
        collisions.Add(new Collision(TimeMs, robot, other, x, y, distance));
        return collisions.Count - 1;
    }
}
