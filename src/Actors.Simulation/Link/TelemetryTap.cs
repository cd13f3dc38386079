namespace GtgActors.Simulation.Link;

/// <summary>Records each Telemetry as it leaves the Teensy, with the truth at that tick.</summary>
internal sealed class TelemetryTap
{
    // A ring buffer of about ten seconds of telemetry.
    private readonly (uint TimeMs, Truth Truth)[] history = new (uint, Truth)[1024];
    private readonly byte[] latest = new byte[FrameWriter.MaxPayload];
    private int latestLength;
    private long count;

    public Mode Mode { get; private set; }

    /// <summary>The newest Telemetry. It is parsed on demand, so that a tick need not allocate.</summary>
    public Telemetry? Latest
    {
        get => count == 0 ? null : field ??= Telemetry.Parser.ParseFrom(latest, 0, latestLength);
        private set;
    }

    public void Record(ReadOnlySpan<byte> telemetry, in Truth truth)
    {
        history[count++ % history.Length] = (FieldReader.Number(telemetry, Telemetry.TimeMsFieldNumber), truth);
        Mode = (Mode)FieldReader.Number(telemetry, Telemetry.ModeFieldNumber);
        telemetry.CopyTo(latest);
        latestLength = telemetry.Length;
        Latest = null;
    }

    /// <summary>Searches from the newest entry, since a reset of the Teensy makes its times repeat.</summary>
    public Truth? TruthAt(uint timeMs)
    {
        for (var i = count - 1; i >= Math.Max(0, count - history.Length); i--)
        {
            if (history[i % history.Length].TimeMs == timeMs)
                return history[i % history.Length].Truth;
        }

        return null;
    }
}
