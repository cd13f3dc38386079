namespace GtgActors.Simulation.Mechanics;

/// <summary>The floor, and the frame's sides and top, which the carriage's four mounts can strike.</summary>
internal sealed class Enclosure
{
    // A contact is a critically damped spring of this frequency, in rad/s: a dead thud, a few millimetres deep.
    private const double ContactFrequency = 250;
    private const double Friction = 0.5;

    private readonly Carriage carriage;
    private readonly PlaneVector[] corners;
    private readonly double left, right, floor, top, reach, contactMass;

    public Enclosure(IReadOnlyList<Cable> cables, double floorDepth, Carriage carriage)
    {
        this.carriage = carriage;
        corners = [.. cables.Select(cable => cable.Mount)];
        (left, right) = (cables.Min(cable => cable.Pulley.X), cables.Max(cable => cable.Pulley.X));
        (floor, top) = (cables.Min(cable => cable.Pulley.Y) - floorDepth, cables.Max(cable => cable.Pulley.Y));
        reach = corners.Max(corner => corner.Length);
        contactMass = 1 / ((1 / carriage.Mass) + (reach * reach / carriage.Inertia));
    }

    public bool TouchesFrame { get; private set; }

    public bool TouchesFloor { get; private set; }

    /// <summary>The nearest place at which the carriage is clear of everything.</summary>
    public PlaneVector Inside(PlaneVector place) => new(
        Math.Max(left + reach, Math.Min(place.X, right - reach)),
        Math.Max(floor + reach, Math.Min(place.Y, top - reach)));

    [MethodImpl(SimulationClock.EveryTick)]
    public void Push()
    {
        TouchesFrame = TouchesFloor = false;
        var (x, y) = carriage.Position;
        if (x > left + reach && x < right - reach && y > floor + reach && y < top - reach)
            return;
        foreach (var corner in corners)
        {
            var lever = carriage.Lever(corner);
            TouchesFloor |= Contact(floor - y - lever.Y, new PlaneVector(0, 1), lever);
            TouchesFrame |= Contact(y + lever.Y - top, new PlaneVector(0, -1), lever);
            TouchesFrame |= Contact(left - x - lever.X, new PlaneVector(1, 0), lever);
            TouchesFrame |= Contact(x + lever.X - right, new PlaneVector(-1, 0), lever);
        }
    }

    private bool Contact(double depth, PlaneVector normal, PlaneVector lever)
    {
        if (depth <= 0)
            return false;
        var velocity = carriage.VelocityAt(lever);
        var damping = 2 * contactMass * ContactFrequency;
        var support = Math.Max(0, damping * ((ContactFrequency / 2 * depth) - velocity.Dot(normal)));
        var rub = Math.Clamp(-damping * velocity.Dot(normal.Perpendicular), -Friction * support, Friction * support);
        carriage.Push((normal * support) + (normal.Perpendicular * rub), lever);
        return true;
    }
}
