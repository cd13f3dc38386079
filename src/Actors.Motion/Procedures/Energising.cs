using GtgActors.Devices;

namespace GtgActors.Motion.Procedures;

/// <summary>
/// Gets four armed winches and taut cables, once. A robot that halts again after that is diagnosed and not retried:
/// whether to try again is a matter of policy.
/// </summary>
internal sealed class Energising
{
    // Longer than the drives' heartbeat, by which a dead axis owns up.
    private const uint DiagnosisMs = 300;

    private readonly ConditionTimer halted = new();
    private bool wasEnergised;

    public bool NeedsWinches { get; private set; }

    /// <summary>Null once the cables are taut and the robot is at rest.</summary>
    public ProcedureStep? Next(RobotSnapshot snapshot)
    {
        var telemetry = snapshot.Telemetry;
        var isDown = telemetry.Mode is Mode.Idle or Mode.Halted or Mode.EmergencyStop;
        wasEnergised |= !isDown;
        var hasFailed = isDown && (wasEnergised || telemetry.Mode == Mode.EmergencyStop);
        NeedsWinches = isDown && !hasFailed;
        if (halted.Lasted(DiagnosisMs, hasFailed, snapshot.Reading))
            return ProcedureStep.Fail(Diagnosis.OfHalt(telemetry));
        if (NeedsWinches && telemetry.Winch.All(state => state == WinchState.Armed))
            return Tension();
        return isDown || telemetry.IsUnderWay ? ProcedureStep.Wait : null;
    }

    public ProcedureStep Tension()
    {
        (wasEnergised, NeedsWinches) = (true, false);
        return ProcedureStep.Send(new HostFrame { Tension = new Tension() });
    }
}
