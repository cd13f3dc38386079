namespace GtgActors.Simulation.Mechanics;

/// <summary>A rigid body's motion in the wall's plane. Its nozzle is at its centre of mass.</summary>
public sealed class Carriage(double mass, double inertia, PlaneVector start)
{
    public const double Gravity = 9.81;

    private PlaneVector heading = new(1, 0);
    private PlaneVector force;
    private double moment;

    public double Mass { get; set; } = mass;

    public double Inertia => inertia;

    public PlaneVector Position { get; private set; } = start;

    public PlaneVector Velocity { get; private set; }

    public double Theta { get; private set; }

    public double Omega { get; private set; }

    /// <summary>The dry friction of whatever has caught the carriage, in N.</summary>
    public double Snag { get; set; }

    /// <summary>The drag on turning, over the inertia, in 1/s.</summary>
    public double TurnDamping { get; init; }

    /// <summary>The lever arm, in the frame's axes, from the centre to a point given in the body's axes.</summary>
    public PlaneVector LeverArm(PlaneVector point) => (heading * point.X) + (heading.Perpendicular * point.Y);

    public PlaneVector InBodyAxes(PlaneVector vector) => new(heading.Dot(vector), heading.Cross(vector));

    public PlaneVector VelocityAt(PlaneVector lever) => Velocity + (lever.Perpendicular * Omega);

    /// <summary>Adds a force, acting at the end of a lever arm, to the next step.</summary>
    public void AddForce(PlaneVector added, PlaneVector lever)
    {
        force += added;
        moment += lever.Cross(added);
    }

    /// <summary>A semi-implicit Euler step, which neither adds energy to a vibration nor removes any.</summary>
    [MethodImpl(SimulationClock.EveryTick)]
    public void Step(double dt)
    {
        var velocity = Velocity + (force * (dt / Mass)) - new PlaneVector(0, Gravity * dt);
        if (Snag > 0)
            velocity *= Math.Max(0, 1 - (Snag * dt / Mass / velocity.Length));
        Move(velocity, Omega + (moment * dt / inertia) - (TurnDamping * Omega * dt), dt);
    }

    /// <summary>A step at a given velocity, whatever the forces are.</summary>
    [MethodImpl(SimulationClock.EveryTick)]
    public void Move(PlaneVector velocity, double omega, double dt)
    {
        (Velocity, Omega) = (velocity, omega);
        Position += velocity * dt;
        Theta += omega * dt;
        var (sin, cos) = Math.SinCos(Theta);
        heading = new PlaneVector(cos, sin);
        force = default;
        moment = 0;
    }
}
