using Akka.Actor;
using Akka.Event;
using GtgActors.Devices;

namespace GtgActors.Motion.Supervision;

/// <summary>Builds the robot's status from what is said on its bus, and writes its events to the log.</summary>
internal sealed class StatusActor : BusActor
{
    public const string Name = "status";

    private readonly ILoggingAdapter log = Context.GetLogger();
    private Reading? reading;
    private DeviceList devices = new();
    private QueueHead head = new();
    private PaintLeft? paintLeft;
    private bool isLatched;

    public StatusActor(RobotBus bus, string logPrefix)
        : base(bus)
    {
        Subscribe<Reading>(next => reading = next);
        Subscribe<LinkDown>(_ => reading = null);
        Receive<DeviceList>(next => devices = next);
        Subscribe<QueueHead>(next => head = next);
        Subscribe<PaintLeft>(next => paintLeft = next);
        Subscribe<Orders>(orders => isLatched = orders.EmergencyStop);
        Subscribe<EmergencyStopLatch>(latch => isLatched = latch.Latched);
        Subscribe<Event>(happened => Log(happened, logPrefix + happened.Device));
        Receive<GetStatusRequest>(_ => Sender.Tell(Status()));
    }

    private void Log(Event happened, string device)
    {
        var level = happened.Severity switch
        {
            Severity.Error => LogLevel.ErrorLevel,
            Severity.Warning => LogLevel.WarningLevel,
            _ => LogLevel.InfoLevel,
        };
        var job = happened.Job.Length > 0 ? happened.Job : head.Job?.Id ?? "-";
        log.Log(level, null, "{Device:l} [{Job:l}] {Text:l}", new object[] { device, job, happened.Text });
    }

    private RobotStatus Status()
    {
        var telemetry = reading?.Telemetry;
        var isPlaced = telemetry?.HasTrustedZeros ?? false;
        var status = new RobotStatus
        {
            Connected = reading is not null,
            Simulated = reading?.Simulated ?? false,
            Mode = telemetry?.ModeName ?? "disconnected",
            EmergencyStop = isLatched || telemetry?.Mode == Mode.EmergencyStop,
            Homed = telemetry?.IsHomed ?? false,
            Position = isPlaced ? new Vec2 { X = Math.Round(telemetry!.X, 4), Y = Math.Round(telemetry.Y, 4) } : null,
            SprayOpen = telemetry?.SprayOpen ?? false,
            Can = head.Mounted,
            Friction = { head.Friction.Select(torque => Math.Round(torque, 3)) },
            Devices = { devices.Devices },
            Job = head.Job,
            Firmware = reading is null ? null : FirmwareOf(reading),
        };
        if (head.Mounted is not null && paintLeft is not null)
            status.PaintLeft = Math.Round(paintLeft.Share, 3);
        status.Advice = AdviceOn(status);
        return status;
    }

    private static FirmwareStatus FirmwareOf(Reading reading) => new()
    {
        Version = reading.FirmwareVersion,
        ButtonDown = reading.Telemetry.ButtonDown,
        WorstTickUs = reading.Telemetry.WorstTickUs,
        Overruns = reading.Telemetry.Overruns,
    };

    private static Advice? AdviceOn(RobotStatus status)
    {
        // Without the link or the journal an e-stop cannot be cleared, so those two come first.
        var failed = status.Devices.Where(device => device.Health == Health.Failed).MinBy(Escalation.HaltsMotion);
        if (failed is not null && (!status.EmergencyStop || Escalation.KeepsTrying(failed.Name)))
            return Escalation.AdviceOn(failed);
        if (status.EmergencyStop)
            return Diagnosis.EmergencyStop;
        if (status.Job is { State: JobState.Paused or JobState.WaitingForCan })
            return status.Job.Advice;
        return status is { Connected: true, Homed: false } ? Diagnosis.NotHomed : null;
    }
}
