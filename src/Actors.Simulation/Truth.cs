namespace GtgActors.Simulation;

/// <summary>The true state of a simulated robot at one tick. Only tests, checkers and reports may read it.</summary>
public readonly record struct Truth
{
    public long TimeMs { get; init; }

    /// <summary>The nozzle's place in the robot's own frame.</summary>
    public double X { get; init; }

    public double Y { get; init; }

    public double Theta { get; init; }

    /// <summary>How far the carriage has swayed away from the wall.</summary>
    public double Depth { get; init; }

    /// <summary>The carriage's turn about its x axis.</summary>
    public double Pitch { get; init; }

    /// <summary>The carriage's turn about its y axis.</summary>
    public double Yaw { get; init; }

    /// <summary>From the nozzle's place to where it aims, which differ when the carriage is tilted.</summary>
    public (double X, double Y) PaintOffset { get; init; }

    /// <summary>Where paint lands if the valve is open.</summary>
    public double PaintX => X + PaintOffset.X;

    public double PaintY => Y + PaintOffset.Y;

    public double Vx { get; init; }

    public double Vy { get; init; }

    /// <summary>The lowest tension of any cable over the last 10 ms.</summary>
    public double MinTension { get; init; }

    public PerWinch Tensions { get; init; }

    /// <summary>The last torque that each axis was sent, before any limit of the drive's. Positive reels in.</summary>
    public PerWinch Torques { get; init; }

    /// <summary>The metres of cable that each drum has reeled in, from an arbitrary zero.</summary>
    public PerWinch Reeled { get; init; }

    /// <summary>How many of the four axes have their loop closed.</summary>
    public int ArmedWinches { get; init; }

    public bool IsPainting { get; init; }

    /// <summary>The colour of the can on the carriage.</summary>
    public uint Rgb { get; init; }

    /// <summary>Whether the valve's state differs from that of a valve that never stuck.</summary>
    public bool ValveIsWrong { get; init; }

    /// <summary>Whether a person is holding the carriage.</summary>
    public bool IsHeld { get; init; }

    public FaultSet Faults { get; init; }

    /// <summary>Whether the carriage is against a side or the top of the frame.</summary>
    public bool TouchesFrame { get; init; }

    public bool TouchesFloor { get; init; }
}

/// <summary>A value for each winch, indexed from 0.</summary>
public readonly record struct PerWinch(double First, double Second, double Third, double Fourth)
{
    public double Min => Math.Min(Math.Min(First, Second), Math.Min(Third, Fourth));

    public double Max => Math.Max(Math.Max(First, Second), Math.Max(Third, Fourth));

    public double this[int winch] => ((ReadOnlySpan<double>)[First, Second, Third, Fourth])[winch];

    public static PerWinch Of<T>(IReadOnlyList<T> parts, Func<T, double> value) =>
        new(value(parts[0]), value(parts[1]), value(parts[2]), value(parts[3]));
}
