namespace GtgActors.Devices;

/// <summary>Measures, on the robot's clock, how long a condition has held without a break.</summary>
public sealed class ConditionTimer
{
    private (uint Epoch, uint TimeMs)? since;

    /// <summary>Whether the condition holds now, and has for <paramref name="milliseconds"/> or more.</summary>
    public bool Lasted(uint milliseconds, bool condition, Reading reading)
    {
        // The robot's clock may restart between epochs. Within an epoch, unsigned subtraction copes with its wrap.
        if (!condition)
            since = null;
        else if (since?.Epoch != reading.Epoch)
            since = (reading.Epoch, reading.Telemetry.TimeMs);
        return reading.Telemetry.TimeMs - since?.TimeMs >= milliseconds;
    }

    public void Reset() => since = null;
}
