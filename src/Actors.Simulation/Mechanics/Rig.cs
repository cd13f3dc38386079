namespace GtgActors.Simulation.Mechanics;

/// <summary>The true mechanics: a carriage on four elastic cables, each on its own winch, inside a frame.</summary>
public sealed class Rig
{
    private readonly RigSpec spec;

    /// <summary>The carriage starts at rest and free, on cables that are a little slack.</summary>
    public Rig(RobotSpec robot, RigSpec spec, PlaneVector start, Random random)
    {
        this.spec = spec;
        Carriage = new Carriage(spec.CarriageMass, spec.CarriageInertia, start) { TurnDamping = spec.TurnDamping };
        var pulleys = Pulleys(robot, spec);
        Cables = [.. pulleys.Select(CableOver)];
        Enclosure = new Enclosure(Cables, spec.FloorDepth, Carriage);
        Sway = new Sway(spec.Sway, Carriage, Cables);
        Array.ForEach(Cables, cable => cable.Tie());

        Cable CableOver(PlaneVector pulley, int i)
        {
            var drum = new Drum(robot.Winch.DrumRadius * (1 + spec.Winch.DrumErrors[i]), spec.Winch.BuildUp[i]);
            var winch = new Winch(spec.Winch, i, drum, angle: random.NextDouble() * Math.Tau);
            var diagonal = (pulleys[(i + 2) % Knots.Winches] - pulley).Length;
            return new Cable(spec.Cable, winch, pulley, Carriage, PlaneVector.Of(robot.Mounts[i]), longest: diagonal);
        }
    }

    public Carriage Carriage { get; }

    public Cable[] Cables { get; }

    public Enclosure Enclosure { get; }

    public Sway Sway { get; }

    /// <summary>The point of the wall that the nozzle aims at.</summary>
    public PlaneVector PaintPlace => Carriage.Position + Sway.PaintOffset;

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

    /// <summary>Where the pulleys truly are: as drawn, plus the rig's errors.</summary>
    public static PlaneVector[] Pulleys(RobotSpec robot, RigSpec spec) =>
        [.. robot.Pulleys.Zip(spec.PulleyErrors, (drawn, error) => PlaneVector.Of(drawn) + PlaneVector.Of(error))];

    /// <summary>Advances the motion out of the wall's plane, under the tensions of the last step.</summary>
    public void StepSway(double dt) =>
        Sway.Step(dt, isTouched: Hand is not null || Enclosure.TouchesFloor || Carriage.Snag > 0);

    /// <summary>Advances the winches, and the motion in the wall's plane.</summary>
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
