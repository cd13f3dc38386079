namespace GtgActors.Simulation.Link;

/// <summary>Notes each Telemetry as it leaves the Teensy, before the link can lose it, beside the truth.</summary>
internal sealed class TelemetryTap
{
    // About ten seconds.
    private readonly (uint TimeMs, Truth Truth)[] history = new (uint, Truth)[1024];
    private readonly byte[] latest = new byte[FrameWriter.MaxPayload];
    private int latestLength;
    private long count;

    public Mode Mode { get; private set; }

    /// <summary>Parsed when first asked for, so that a simulation which never asks allocates nothing.</summary>
    public Telemetry? Latest
    {
        get => count == 0 ? null : field ??= Telemetry.Parser.ParseFrom(latest, 0, latestLength);
        private set;
    }

    public void Note(ReadOnlySpan<byte> telemetry, in Truth truth)
    {
        history[count++ % history.Length] = (FieldReader.Number(telemetry, Telemetry.TimeMsFieldNumber), truth);
        Mode = (Mode)FieldReader.Number(telemetry, Telemetry.ModeFieldNumber);
        telemetry.CopyTo(latest);
        (latestLength, Latest) = (telemetry.Length, null);
    }

    /// <summary>The newest comes first, since a reset of the Teensy makes its times repeat.</summary>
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
