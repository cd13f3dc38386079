namespace GtgActors.Simulation.Mechanics;

/// <summary>Where one robot's carriage and cables truly are, on the wall.</summary>
public sealed class RobotOutline
{
    private readonly Rig rig;
    private readonly PlaneVector origin;
    private readonly PlaneVector[] body;

    public RobotOutline(Rig rig, PlaneVector origin)
    {
        this.rig = rig;
        this.origin = origin;
        var mounts = rig.Cables.Select(cable => cable.Mount).Append(default).ToList();
        var (left, right) = (mounts.Min(mount => mount.X), mounts.Max(mount => mount.X));
        var (bottom, top) = (mounts.Min(mount => mount.Y), mounts.Max(mount => mount.Y));
        body = [new(left, bottom), new(right, bottom), new(right, top), new(left, top)];
        Radius = body.Max(corner => corner.Length);
    }

    public PlaneVector Nozzle => origin + rig.Carriage.Position;

    /// <summary>The radius of a circle about the nozzle that contains the carriage.</summary>
    public double Radius { get; }

    /// <summary>The distance from this carriage to the other's carriage and cables, capped at a limit.</summary>
    public double DistanceTo(RobotOutline other, double limit)
    {
        var nearest = limit;
        foreach (var cable in other.rig.Cables)
        {
            if (!cable.IsBroken)
                nearest = DistanceToSegment(other.origin + cable.Pulley, other.OnWall(cable.Mount), nearest);
        }

        if ((other.Nozzle - Nozzle).Length - Radius - other.Radius >= nearest)
            return nearest;
        for (var i = 0; i < other.body.Length; i++)
            nearest = DistanceToSegment(other.OnWall(other.body[i]), other.OnWall(other.body[(i + 1) % 4]), nearest);
        return nearest;
    }

    private static double PointToSegment(PlaneVector point, PlaneVector from, PlaneVector to)
    {
        var along = to - from;
        var fraction = Math.Clamp((point - from).Dot(along) / Math.Max(along.Dot(along), 1e-18), 0, 1);
        return (from + (along * fraction) - point).Length;
    }

    private static bool Straddles(PlaneVector from, PlaneVector to, PlaneVector one, PlaneVector other) =>
        (to - from).Cross(one - from) * (to - from).Cross(other - from) < 0;

    private PlaneVector OnWall(PlaneVector bodyPoint) => Nozzle + rig.Carriage.LeverArm(bodyPoint);

    private double DistanceToSegment(PlaneVector from, PlaneVector to, double nearest)
    {
        if (PointToSegment(Nozzle, from, to) - Radius >= nearest)
            return nearest;
        for (var i = 0; i < body.Length; i++)
        {
            var (start, end) = (OnWall(body[i]), OnWall(body[(i + 1) % 4]));
            if (Straddles(from, to, start, end) && Straddles(start, end, from, to))
                return 0;
            var ends = Math.Min(PointToSegment(from, start, end), PointToSegment(to, start, end));
            nearest = Math.Min(nearest, Math.Min(PointToSegment(start, from, to), ends));
        }

        return nearest;
    }
}
