using GtgActors.Simulation;

namespace GtgActors.Reports.Paintings;

/// <summary>One row of telemetry.csv.</summary>
/// <param name="Time">Seconds since the first knot.</param>
/// <param name="Truth">Null on a real robot.</param>
public readonly record struct TelemetryRow(double Time, Telemetry Telemetry, Truth? Truth)
{
    public bool IsOnPlan => Telemetry is { Mode: Mode.Running, Knot: >= 0 };

    /// <summary>The plan's position, x_ff.</summary>
    public Point Planned => new(Telemetry.XFf, Telemetry.YFf);

    public Point Estimated => new(Telemetry.X, Telemetry.Y);

    /// <summary>Where the paint lands. NaN on a real robot.</summary>
    public Point Paint => new(Truth?.PaintX ?? double.NaN, Truth?.PaintY ?? double.NaN);

    /// <summary>Where the nozzle is. NaN on a real robot.</summary>
    public Point True => new(Truth?.X ?? double.NaN, Truth?.Y ?? double.NaN);
}

/// <summary>Times the readings of a job from its first knot, and passes each on as a row.</summary>
/// <param name="truthAt">The simulator's truth at a time on the Teensy's clock; null for a real robot.</param>
public sealed class TelemetryLog(Func<uint, Truth?>? truthAt, Action<TelemetryRow> keep)
{
    private (Reading Reading, TimeSpan HostTime)? last;
    private long milliseconds;

    public void Add(Reading reading, TimeSpan hostTime)
    {
        var telemetry = reading.Telemetry;
        if (last is var (before, hostTimeBefore))
        {
            // The Teensy's clock may have restarted between epochs, so the host's clock bridges them.
            milliseconds += reading.Epoch == before.Epoch
                ? telemetry.TimeMs - before.Telemetry.TimeMs
                : (long)(hostTime - hostTimeBefore).TotalMilliseconds;
        }
        else if (telemetry is { Mode: Mode.Running, Knot: >= 0 })
        {
            milliseconds = telemetry.Knot * 10;
        }
        else
        {
            return;
        }

        last = (reading, hostTime);
        keep(new TelemetryRow(milliseconds / 1000.0, telemetry, truthAt?.Invoke(telemetry.TimeMs)));
    }
}
