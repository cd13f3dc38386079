namespace GtgActors.Simulation.Mechanics;

/// <summary>A motor's rotor and drum, with their losses. Positive angles and torques reel cable in.</summary>
public sealed class Winch(RigWinch spec, int index, double nominalRadius, double angle)
{
    // Dry friction follows tanh(speed / friction speed). Beyond this ratio, tanh is 1 to within 1e-6.
    private const double SlidingRatio = 8;

    private readonly double friction = spec.Friction * spec.FrictionScales[index];

    public double Radius { get; } = nominalRadius * (1 + spec.DrumErrors[index]);

    /// <summary>The rotor's inertia, as an equivalent mass on the cable.</summary>
    public double Mass => spec.RotorInertia / (Radius * Radius);

    public double Angle { get; private set; } = angle;

    public double Speed { get; private set; }

    public double MotorTorque { get; set; }

    [MethodImpl(SimulationClock.EveryTick)]
    public void Step(double tension, double dt)
    {
        var cogging = spec.Cogging * Math.Sin(spec.CogsPerTurn * Angle);
        var torque = MotorTorque - (tension * Radius) - cogging;

        // Friction is integrated implicitly, as a drag on the new speed. That is stable however steep it is near rest.
        var slip = Math.Max(Math.Abs(Speed * Radius / spec.FrictionSpeed), 1e-9);
        var dry = friction * (slip > SlidingRatio ? 1 : Math.Tanh(slip)) / (slip * spec.FrictionSpeed);
        var drag = (dry + spec.ViscousFriction) * Radius;
        Speed = ((spec.RotorInertia * Speed) + (torque * dt)) / (spec.RotorInertia + (drag * dt));
        Angle += Speed * dt;
    }
}
