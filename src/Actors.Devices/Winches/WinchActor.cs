namespace GtgActors.Devices.Winches;

/// <summary>
/// Watches one axis. It fails when the axis does; its successor reads the true state, and clears and arms the axis as
/// soon as control needs it.
/// </summary>
internal sealed class WinchActor : BusActor
{
    // The drive's error words arrive a little after the fault itself.
    private const uint DiagnosisMs = 150;
    private const uint AnswerMs = 1500;

    // Longer than the firmware gives a calibration.
    private const uint ArmingMs = 45_000;

    private readonly int winch;
    private readonly string name;
    private readonly ConditionTimer unwell = new();
    private readonly ConditionTimer arming = new();
    private Phase phase;
    private uint epoch;
    private bool needed;

    /// <param name="winch">From 0 to 3.</param>
    public WinchActor(RobotBus bus, int winch)
        : base(bus)
    {
        this.winch = winch;
        name = NameOf(winch);
        Subscribe<DevicesNeeded>(message => needed = message.Winches);
        Subscribe<Reading>(Read);
    }

    private enum Phase
    {
        Standby,
        Asked,
        Armed,
    }

    public static string NameOf(int winch) => $"winch-{winch + 1}";

    private void Read(Reading reading)
    {
        // A new epoch voids a request to arm, and a Teensy that restarted is no fault of this winch.
        if (reading.Epoch != epoch)
            (epoch, phase) = (reading.Epoch, Phase.Standby);
        var state = reading.Telemetry.Winch[winch];
        var isUnwell = state is not (WinchState.Armed or WinchState.Arming) && (phase != Phase.Standby || needed);

        if (unwell.Lasted(phase == Phase.Armed ? DiagnosisMs : AnswerMs, isUnwell, reading))
            throw Fault(DriveErrors.Describe(reading.Telemetry, winch), state);
        if (arming.Lasted(ArmingMs, state == WinchState.Arming, reading))
            throw Fault("arming did not finish", state);

        if (state == WinchState.Armed)
        {
            phase = Phase.Armed;
            Report(name, Health.Ok, "armed");
        }
        else if (phase == Phase.Standby && needed && state != WinchState.Silent)
        {
            phase = Phase.Asked;
            unwell.Reset();
            Bus.Command(reading, new HostFrame { ArmWinch = new ArmWinch { Winch = (uint)winch } });
        }
        else if (phase == Phase.Standby && !needed)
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
