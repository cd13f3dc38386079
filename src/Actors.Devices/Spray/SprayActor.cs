namespace GtgActors.Devices.Spray;

/// <summary>Watches the actuator on the carriage, and estimates the paint left in its can.</summary>
internal sealed class SprayActor : BusActor
{
    public const string Name = "spray";

    private const uint ReconnectMs = 3000;
    private const double LowPaint = 0.1;

    private readonly ConditionTimer silent = new();
    private uint? aliveInEpoch;
    private bool needed;
    private (uint Rgb, bool IsLow) warned;

    public SprayActor(RobotBus bus, SpraySpec spec)
        : base(bus)
    {
        Subscribe<DevicesNeeded>(message => needed = message.Spray);
        Subscribe<Reading>(Read);
        Subscribe<CanInUse>(can => Gauge(can.Rgb, Math.Max(0, 1 - (can.SprayedS / spec.CanLasts))));
    }

    private void Read(Reading reading)
    {
        var alive = reading.Telemetry.SprayAlive;
        if (silent.Lasted(ReconnectMs, needed && !alive, reading) || (!alive && aliveInEpoch == reading.Epoch))
        {
            throw new DeviceFaultException(
                "the actuator does not answer", "Check the battery on the carriage, and that its radio is paired.");
        }

        if (alive)
        {
            aliveInEpoch = reading.Epoch;
            Report(Name, Health.Ok, "answering");
        }
        else if (!needed)
        {
            Report(Name, Health.Standby, "not answering");
        }
    }

    private void Gauge(uint rgb, double left)
    {
        Bus.Publish(new PaintLeft { Share = left });
        if (left < LowPaint && warned != (rgb, true))
            Bus.Announce(Severity.Warning, Name, $"The can of #{rgb:x6} is nearly empty, by its time spent spraying.");
        warned = (rgb, left < LowPaint);
    }
}
