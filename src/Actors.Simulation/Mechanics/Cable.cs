namespace GtgActors.Simulation.Mechanics;

/// <summary>A damped spring from a winch, over a pulley, to the carriage. It pulls and never pushes.</summary>
internal sealed class Cable
{
    /// <summary>What a person leaves loose on tying a cable, in m.</summary>
    public const double TiedSlack = 0.01;

    private readonly RigCable spec;
    private readonly Carriage carriage;

    // The unstretched length beyond the pulley when the drum's angle is zero.
    private double lengthAtZero;

    public Cable(RigCable spec, Winch winch, PlaneVector pulley, Carriage carriage, PlaneVector mount)
    {
        (this.spec, Winch, Pulley, this.carriage, Mount) = (spec, winch, pulley, carriage, mount);
        Tie();
    }

    public Winch Winch { get; }

    public PlaneVector Pulley { get; }

    public PlaneVector Mount { get; }

    public double Tension { get; private set; }

    public bool IsBroken { get; set; }

    /// <summary>Fixes the cable to the carriage where that now is. Any earlier zero of its length is void.</summary>
    public void Tie()
    {
        var span = (Pulley - carriage.Position - carriage.Lever(Mount)).Length;
        lengthAtZero = span + TiedSlack + (Winch.Radius * Winch.Angle);
        IsBroken = false;
    }

    /// <summary>Finds the tension, and applies it to the carriage.</summary>
    [MethodImpl(SimulationClock.EveryTick)]
    public void Pull()
    {
        var lever = carriage.Lever(Mount);
        var span = Pulley - carriage.Position - lever;
        var length = Math.Max(span.Length, 1e-9);
        var direction = span * (1 / length);
        var stretch = length - lengthAtZero + (Winch.Radius * Winch.Angle);
        var stretchRate = (Winch.Radius * Winch.Speed) - direction.Dot(carriage.VelocityAt(lever));
        var stiffness = spec.Rigidity / (length + spec.LeadLength);
        Tension = IsBroken || stretch <= 0 ? 0 : Math.Max(0, stiffness * (stretch + (spec.DampingTime * stretchRate)));
        carriage.Push(direction * Tension, lever);
    }
}
