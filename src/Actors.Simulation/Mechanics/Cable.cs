namespace GtgActors.Simulation.Mechanics;

/// <summary>A damped spring from a winch, over a pulley, to the carriage. It pulls and never pushes.</summary>
/// <param name="longest">How far the cable reaches beyond the pulley when its drum is bare.</param>
public sealed class Cable(
    RigCable spec, Winch winch, PlaneVector pulley, Carriage carriage, PlaneVector mount, double longest)
{
    /// <summary>The slack that a person leaves on tying a cable, in metres.</summary>
    public const double TiedSlack = 0.01;

    // The unstretched length beyond the pulley when the drum's angle is zero.
    private double lengthAtZero;
    private double length = 1;

    public Winch Winch => winch;

    public PlaneVector Pulley => pulley;

    public PlaneVector Mount => mount;

    public double Tension { get; private set; }

    /// <summary>The force on the carriage, in the wall's plane.</summary>
    public PlaneVector Pull { get; private set; }

    /// <summary>The force on the carriage, away from the wall.</summary>
    public double OutwardPull => Tension * DepthSpan / length;

    /// <summary>How much further from the wall the pulley is than the mount.</summary>
    public double DepthSpan { get; set; }

    /// <summary>How far the carriage's tilt moves the mount in the wall's plane, along the carriage's axes.</summary>
    public PlaneVector MountShift { get; set; }

    /// <summary>A new cable is loose too, until it is tied.</summary>
    public bool IsBroken { get; set; } = true;

    /// <summary>
    /// Ties the cable to the carriage where that now is, with the rest of it on the drum. This voids the firmware's
    /// zero for it, but not its calibration.
    /// </summary>
    public void Tie()
    {
        var paidOut = (pulley - carriage.Position - carriage.LeverArm(mount)).Length + TiedSlack;
        winch.Drum.Wind(Math.Max(0, longest - paidOut), winch.Angle);
        lengthAtZero = paidOut + winch.Reeled;
        IsBroken = false;
    }

    /// <summary>Finds the tension, and applies it to the carriage.</summary>
    [MethodImpl(SimulationClock.EveryTick)]
    public void ApplyTension()
    {
        var lever = carriage.LeverArm(Mount + MountShift);
        var span = Pulley - carriage.Position - lever;
        length = Math.Max(Math.Sqrt(span.Dot(span) + (DepthSpan * DepthSpan)), 1e-9);
        var direction = span * (1 / length);
        var stretch = length - lengthAtZero + Winch.Reeled;
        var stretchRate = (Winch.Radius * Winch.Speed) - direction.Dot(carriage.VelocityAt(lever));
        var stiffness = spec.Rigidity / (length + spec.LeadLength);
        Tension = IsBroken || stretch <= 0 ? 0 : Math.Max(0, stiffness * (stretch + (spec.DampingTime * stretchRate)));
        Pull = direction * Tension;
        carriage.AddForce(Pull, lever);
    }
}
