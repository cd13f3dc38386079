namespace GtgActors.Simulation.Mechanics;

/// <summary>The floor, and the frame's sides and top, which the carriage's four mounts can strike.</summary>
public sealed class Enclosure(IReadOnlyList<Cable> cables, double floorDepth, Carriage carriage)
{
    // A contact is a critically damped spring of this frequency, in rad/s. It gives a few millimetres, with no bounce.
    private const double ContactFrequency = 250;
    private const double FrictionCoefficient = 0.5;

    private readonly PlaneVector[] corners = [.. cables.Select(cable => cable.Mount)];
    private readonly double left = cables.Min(cable => cable.Pulley.X);
    private readonly double right = cables.Max(cable => cable.Pulley.X);
    private readonly double floor = cables.Min(cable => cable.Pulley.Y) - floorDepth;
    private readonly double top = cables.Max(cable => cable.Pulley.Y);
    private readonly double radius = cables.Max(cable => cable.Mount.Length);
    private readonly double fullMass = carriage.Mass;

    public bool TouchesFrame { get; private set; }

    public bool TouchesFloor { get; private set; }

    /// <summary>The nearest place at which the carriage is clear of everything.</summary>
    public PlaneVector NearestClearPlace(PlaneVector place) => new(
        Math.Max(left + radius, Math.Min(place.X, right - radius)),
        Math.Max(floor + radius, Math.Min(place.Y, top - radius)));

    [MethodImpl(SimulationClock.EveryTick)]
    public void ApplyContactForces()
    {
        TouchesFrame = TouchesFloor = false;
        var (x, y) = carriage.Position;
        if (x > left + radius && x < right - radius && y > floor + radius && y < top - radius)
            return;
        foreach (var corner in corners)
        {
            var lever = carriage.LeverArm(corner);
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
        var contactMass = 1 / ((1 / fullMass) + (radius * radius / carriage.Inertia));
        var damping = 2 * contactMass * ContactFrequency;
        var normalForce = Math.Max(0, damping * ((ContactFrequency / 2 * depth) - velocity.Dot(normal)));
        var maxFriction = FrictionCoefficient * normalForce;
        var friction = Math.Clamp(-damping * velocity.Dot(normal.Perpendicular), -maxFriction, maxFriction);
        carriage.AddForce((normal * normalForce) + (normal.Perpendicular * friction), lever);
        return true;
    }
}
