namespace GtgActors.Devices.Winches;

/// <summary>
/// Watches one axis. It fails when the axis does. Once restarted it reads the true state, and clears and arms the axis
/// as soon as the control actor needs it.
/// </summary>
public sealed class WinchActor : BusActor
{
    // The wait before a fault is reported, since the drive's error words arrive a little after the fault itself.
    private const uint DiagnosisMs = 150;

    // How long a drive that is needed may take to begin arming.
    private const uint AnswerMs = 1500;

    // Longer than the firmware's own time limit on a motor's calibration.
    private const uint ArmingMs = 45_000;

    private readonly int winch;
    private readonly string name;
    private readonly ConditionTimer unarmed = new();
    private readonly ConditionTimer arming = new();
    private Phase phase;
    private uint epoch;
    private bool isNeeded;

    /// <param name="winch">From 0 to 3.</param>
    public WinchActor(RobotBus bus, int winch)
        : base(bus)
    {
        this.winch = winch;
        name = NameOf(winch);
        Subscribe<DevicesNeeded>(message => isNeeded = message.Winches);
        Subscribe<Reading>(Read);
    }

    private enum Phase
    {
        Standby,
        ArmingRequested,
        Armed,
    }

    public static string NameOf(int winch) => $"winch-{winch + 1}";

    private void Read(Reading reading)
    {
        // A new epoch voids a request to arm, and a Teensy that restarted is no fault of this winch.
        if (reading.Epoch != epoch)
        {
            epoch = reading.Epoch;
            phase = Phase.Standby;
        }

        var state = reading.Telemetry.Winch[winch];
        var isUnarmed = state is not (WinchState.Armed or WinchState.Arming) && (phase != Phase.Standby || isNeeded);

        if (unarmed.Lasted(phase == Phase.Armed ? DiagnosisMs : AnswerMs, isUnarmed, reading))
            throw Fault(DriveErrors.Describe(reading.Telemetry, winch), state);
        if (arming.Lasted(ArmingMs, state == WinchState.Arming, reading))
            throw Fault("arming did not finish", state);

        if (state == WinchState.Armed)
        {
            phase = Phase.Armed;
            Report(name, Health.Ok, "armed");
        }
        else if (phase == Phase.Standby && isNeeded && state != WinchState.Silent)
        {
            phase = Phase.ArmingRequested;
            unarmed.Reset();
            Bus.Command(reading, new HostFrame { ArmWinch = new ArmWinch { Winch = (uint)winch } });
        }
        else if (phase == Phase.Standby && !isNeeded)
        {
            Report(name, Health.Standby, DriveErrors.Describe(reading.Telemetry, winch));
        }
    }

    private static DeviceFaultException Fault(string cause, WinchState state) => new(
        cause,
        state == WinchState.Silent
            ? "Check that drive's power and its CAN wiring."
            : "Check that winch's motor, encoder and cable.");
}
