namespace GtgActors.Simulation.Mechanics;

/// <summary>The true mechanics: a carriage on four elastic cables, each on its own winch, inside a frame.</summary>
public sealed class Rig
{
    private readonly RigSpec spec;

    /// <summary>The carriage starts at rest and free, on cables that are a little slack.</summary>
    public Rig(RobotSpec robot, RigSpec spec, PlaneVector start, Random random)
    {
        this.spec = spec;
        Carriage = new Carriage(spec.CarriageMass, spec.CarriageInertia, start);
        Cables =
        [
            .. Enumerable.Range(0, Knots.Winches).Select(i => new Cable(
                spec.Cable,
                new Winch(spec.Winch, i, robot.Winch.DrumRadius, random.NextDouble() * Math.Tau),
                PlaneVector.Of(robot.Pulleys[i]) + PlaneVector.Of(spec.PulleyErrors[i]),
                Carriage,
                PlaneVector.Of(robot.Mounts[i]))),
        ];
        Enclosure = new Enclosure(Cables, spec.FloorDepth, Carriage);
    }

    public Carriage Carriage { get; }

    public Cable[] Cables { get; }

    public Enclosure Enclosure { get; }

    /// <summary>The person who holds the carriage; null while it hangs free.</summary>
    public HumanHand? Hand { get; set; }

    /// <summary>The wind's force to the right, in N.</summary>
    public double Wind { get; set; }

    /// <summary>The rig's fastest rate of vibration or decay, in 1/s: that of a cable at its shortest.</summary>
    public double FastestRate
    {
        get
        {
            var inverseMass = Cables.Max(cable =>
                (1 / cable.Winch.Mass) + (1 / Carriage.Mass) + (cable.Mount.Dot(cable.Mount) / Carriage.Inertia));
            var frequencySquared = spec.Cable.Rigidity / spec.Cable.LeadLength * inverseMass;
            return Math.Max(Math.Sqrt(frequencySquared), frequencySquared * spec.Cable.DampingTime);
        }
    }

    [MethodImpl(SimulationClock.EveryTick)]
    public void Step(double dt)
    {
        foreach (var cable in Cables)
        {
            cable.ApplyTension();
            cable.Winch.Step(cable.Tension, dt);
        }

        Enclosure.ApplyContactForces();
        Carriage.AddForce(new PlaneVector(Wind, 0), default);
        if (Hand is null)
            Carriage.Step(dt);
        else
            Hand.Step(dt);
    }
}
