namespace GtgActors.Simulation.Drives;

/// <summary>An incremental encoder with an index mark, and the drive's tracking filter. It works in turns.</summary>
internal sealed class Encoder
{
    private readonly double counts;
    private readonly double bandwidth;

    // The disc is at `shaft + slip`, with its mark at every whole turn. The count is zero with the disc at `zero`.
    private double shaft, slip, zero;

    /// <summary>It starts indexed.</summary>
    public Encoder(RigDrive spec, double shaft) =>
        (counts, bandwidth, this.shaft, Position) = (spec.EncoderCounts, spec.EncoderBandwidth, shaft, shaft);

    public double Position { get; private set; }

    public double Velocity { get; private set; }

    /// <summary>The drive knows where the mark is, and so can commutate the motor.</summary>
    public bool IsReady { get; private set; } = true;

    /// <summary>The disc stands still while the shaft turns.</summary>
    public bool IsFrozen { get; set; }

    /// <summary>How fast the disc slides on the shaft, in turns/s.</summary>
    public double SlipRate { get; set; }

    [MethodImpl(SimulationClock.EveryTick)]
    public void Step(double newShaft, bool seeksIndex, double dt)
    {
        var before = shaft + slip;
        slip += IsFrozen ? shaft - newShaft : SlipRate * dt;
        shaft = newShaft;
        var disc = shaft + slip;
        if (seeksIndex && Math.Floor(disc) != Math.Floor(before))
        {
            zero = Math.Round(disc);
            (Position, IsReady) = (before - zero, true);
        }

        // Critically damped: the gains are 2w and w^2.
        Position += Velocity * dt;
        var error = (Math.Floor((disc - zero) * counts) / counts) - Position;
        Position += 2 * bandwidth * error * dt;
        Velocity += bandwidth * bandwidth * error * dt;
    }

    public void ForgetIndex() => IsReady = false;

    /// <summary>Counting starts again from wherever the disc is.</summary>
    public void Reboot() => (zero, Position, Velocity, IsReady) = (shaft + slip, 0, 0, false);
}
