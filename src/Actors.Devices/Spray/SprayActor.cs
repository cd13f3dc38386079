namespace GtgActors.Devices.Spray;

/// <summary>Watches the actuator on the carriage, and estimates the paint left in its can.</summary>
public sealed class SprayActor : BusActor
{
    public const string Name = "spray";

    private const uint ReconnectMs = 3000;
    private const double LowPaintShare = 0.1;

    private readonly ConditionTimer silent = new();
    private uint? aliveInEpoch;
    private bool isNeeded;
    private uint? warnedOfRgb;

    public SprayActor(RobotBus bus, SpraySpec spec)
        : base(bus)
    {
        Subscribe<DevicesNeeded>(message => isNeeded = message.Spray);
        Subscribe<Reading>(Read);
        Subscribe<CanInUse>(can => ReportPaintLeft(can.Rgb, Math.Max(0, 1 - (can.SprayedS / spec.CanLasts))));
    }

    private void Read(Reading reading)
    {
        var alive = reading.Telemetry.SprayAlive;
        if (silent.Lasted(ReconnectMs, isNeeded && !alive, reading) || (!alive && aliveInEpoch == reading.Epoch))
        {
            throw new DeviceFaultException(
                "the actuator does not answer", "Check the battery on the carriage, and that its radio is paired.");
        }

        if (alive)
        {
            aliveInEpoch = reading.Epoch;
            Report(Name, Health.Ok, "answering");
        }
        else if (!isNeeded)
        {
            Report(Name, Health.Standby, "not answering");
        }
    }

    private void ReportPaintLeft(uint rgb, double left)
    {
        Bus.Publish(new PaintLeft { Share = left });
        if (left < LowPaintShare && warnedOfRgb != rgb)
            Bus.Announce(Severity.Warning, Name, $"The can of #{rgb:x6} is nearly empty, by its time spent spraying.");
        warnedOfRgb = left < LowPaintShare ? rgb : null;
    }
}
