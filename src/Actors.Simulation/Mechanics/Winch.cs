namespace GtgActors.Simulation.Mechanics;

/// <summary>A motor's rotor and drum, with their losses. Positive angles and torques reel cable in.</summary>
public sealed class Winch(RigWinch spec, int index, Drum drum, double angle)
{
    // Dry friction follows tanh(speed / friction speed). Beyond this ratio, tanh is 1 to within 1e-6.
    private const double SlidingRatio = 8;

    private readonly double friction = spec.Friction * spec.FrictionScales[index];

    public Drum Drum => drum;

    public double Radius => drum.RadiusAt(Angle);

    /// <summary>The metres of cable that have been reeled in, from an arbitrary zero.</summary>
    public double Reeled => drum.ReeledAt(Angle);

    /// <summary>The rotor's inertia, as an equivalent mass on the cable.</summary>
    public double Mass => spec.RotorInertia / (Radius * Radius);

    public double Angle { get; private set; } = angle;

    public double Speed { get; private set; }

    public double MotorTorque { get; set; }

    [MethodImpl(SimulationClock.EveryTick)]
    public void Step(double tension, double dt)
    {
        var radius = Radius;
        var cogging = spec.Cogging * Math.Sin(spec.CogsPerTurn * Angle);
        var torque = MotorTorque - (tension * radius) - cogging;

        // Friction is integrated implicitly, as a drag on the new speed. That is stable however steep it is near rest.
        var slip = Math.Max(Math.Abs(Speed * radius / spec.FrictionSpeed), 1e-9);
        var dry = friction * (slip > SlidingRatio ? 1 : Math.Tanh(slip)) / (slip * spec.FrictionSpeed);
        var drag = (dry + spec.ViscousFriction) * radius;
        Speed = ((spec.RotorInertia * Speed) + (torque * dt)) / (spec.RotorInertia + (drag * dt));
        Angle += Speed * dt;
    }
}
