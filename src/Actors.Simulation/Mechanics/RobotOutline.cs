namespace GtgActors.Simulation.Mechanics;

/// <summary>Where one robot's carriage and cables truly are, on the wall.</summary>
internal sealed class RobotOutline
{
    private readonly Rig rig;
    private readonly PlaneVector origin;
    private readonly PlaneVector[] body;

    public RobotOutline(Rig rig, PlaneVector origin)
    {
        (this.rig, this.origin) = (rig, origin);
        var mounts = rig.Cables.Select(cable => cable.Mount).Append(default).ToList();
        var (left, right) = (mounts.Min(mount => mount.X), mounts.Max(mount => mount.X));
        var (bottom, top) = (mounts.Min(mount => mount.Y), mounts.Max(mount => mount.Y));
        body = [new(left, bottom), new(right, bottom), new(right, top), new(left, top)];
        Radius = body.Max(corner => corner.Length);
    }

    public PlaneVector Nozzle => origin + rig.Carriage.Position;

    /// <summary>Of a circle about the nozzle that holds the carriage.</summary>
    public double Radius { get; }

    /// <summary>From this carriage to the other's carriage and cables, but at most <paramref name="far"/>.</summary>
    public double DistanceTo(RobotOutline other, double far)
    {
        var nearest = far;
        foreach (var cable in other.rig.Cables)
        {
            if (!cable.IsBroken)
                nearest = DistanceTo(other.origin + cable.Pulley, other.Corner(cable.Mount), nearest);
        }

        if ((other.Nozzle - Nozzle).Length - Radius - other.Radius >= nearest)
            return nearest;
        for (var i = 0; i < other.body.Length; i++)
            nearest = DistanceTo(other.Corner(other.body[i]), other.Corner(other.body[(i + 1) % 4]), nearest);
        return nearest;
    }

    private static double Between(PlaneVector point, PlaneVector from, PlaneVector to)
    {
        var along = to - from;
        var share = Math.Clamp((point - from).Dot(along) / Math.Max(along.Dot(along), 1e-18), 0, 1);
        return (from + (along * share) - point).Length;
    }

    private static bool Straddles(PlaneVector from, PlaneVector to, PlaneVector one, PlaneVector other) =>
        (to - from).Cross(one - from) * (to - from).Cross(other - from) < 0;

    private PlaneVector Corner(PlaneVector ofBody) => Nozzle + rig.Carriage.Lever(ofBody);

    private double DistanceTo(PlaneVector from, PlaneVector to, double nearest)
    {
        if (Between(Nozzle, from, to) - Radius >= nearest)
            return nearest;
        for (var i = 0; i < body.Length; i++)
        {
            var (start, end) = (Corner(body[i]), Corner(body[(i + 1) % 4]));
            if (Straddles(from, to, start, end) && Straddles(start, end, from, to))
                return 0;
            var ends = Math.Min(Between(from, start, end), Between(to, start, end));
            nearest = Math.Min(nearest, Math.Min(Between(start, from, to), ends));
        }

        return nearest;
    }
}
