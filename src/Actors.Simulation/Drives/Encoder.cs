namespace GtgActors.Simulation.Drives;

/// <summary>An incremental encoder with an index mark, and the drive's tracking filter. It works in turns.</summary>
/// <param name="shaft">The shaft's position. The encoder starts with its index already found.</param>
internal sealed class Encoder(RigDrive spec, double shaft)
{
    private readonly double counts = spec.EncoderCounts;
    private readonly double bandwidth = spec.EncoderBandwidth;

    // The disc is at `shaft + slip`, with its mark at every whole turn. The count is zero with the disc at `zero`.
    private double shaft = shaft, slip, zero;

    public double Position { get; private set; } = shaft;

    public double Velocity { get; private set; }

    /// <summary>Whether the drive has found the index mark, which it needs to commutate the motor.</summary>
    public bool IsReady { get; private set; } = true;

    /// <summary>While set, the disc stands still although the shaft turns.</summary>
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
            Position = before - zero;
            IsReady = true;
        }

        // The tracking filter is critically damped: for a bandwidth w, its gains are 2w and w^2.
        Position += Velocity * dt;
        var error = (Math.Floor((disc - zero) * counts) / counts) - Position;
        Position += 2 * bandwidth * error * dt;
        Velocity += bandwidth * bandwidth * error * dt;
    }

    public void ForgetIndex() => IsReady = false;

    /// <summary>Counting starts again from wherever the disc is.</summary>
    public void Reboot()
    {
        zero = shaft + slip;
        Position = Velocity = 0;
        IsReady = false;
    }
}
