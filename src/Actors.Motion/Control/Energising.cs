using GtgActors.Devices;
using GtgActors.Protos;

namespace GtgActors.Motion.Control;

/// <summary>
/// Gets four armed winches and taut cables, once. A robot that halts again after that is diagnosed and not retried:
/// whether to try again is a matter of policy.
/// </summary>
internal sealed class Energising
{
    // Longer than the drives' heartbeat, by which a dead axis owns up.
    private const uint DiagnosisMs = 300;

    private readonly Dwell halted = new();
    private bool wasEnergised;

    public bool NeedsWinches { get; private set; }

    /// <summary>Null once the cables are taut and the robot is at rest.</summary>
    public Step? Next(View view)
    {
        var telemetry = view.Telemetry;
        var isDown = telemetry.Mode is Mode.Idle or Mode.Halted or Mode.EmergencyStop;
        wasEnergised |= !isDown;
        var hasFailed = isDown && (wasEnergised || telemetry.Mode == Mode.EmergencyStop);
        NeedsWinches = isDown && !hasFailed;
        if (halted.Lasted(DiagnosisMs, hasFailed, view.Reading))
            return Step.Fail(Diagnosis.OfHalt(telemetry));
        if (NeedsWinches && telemetry.Winch.All(state => state == WinchState.Armed))
            return Tension();
        return isDown || telemetry.IsUnderWay ? Step.Wait : null;
    }

    public Step Tension()
    {
        (wasEnergised, NeedsWinches) = (true, false);
        return Step.Send(new HostFrame { Tension = new Tension() });
    }
}
