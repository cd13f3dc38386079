using GtgActors.Devices;

namespace GtgActors.Motion.Procedures;

/// <summary>
/// The first part of a procedure: has the four winches armed, and tensions the cables. If the robot halts again after
/// that, the procedure fails with the cause. Whether to try again is for the job queue or the operator to decide.
/// </summary>
internal sealed class Energising
{
    // The wait before a halt is diagnosed. It is longer than the drives' heartbeat, which reports a failed axis.
    private const uint DiagnosisMs = 300;

    private readonly ConditionTimer halted = new();
    private bool wasEnergised;

    public bool NeedsWinches { get; private set; }

    /// <summary>The next step; null once the cables are taut and the robot is at rest.</summary>
    public ProcedureStep? Next(RobotSnapshot snapshot)
    {
        var telemetry = snapshot.Telemetry;
        wasEnergised |= !telemetry.IsDown;
        var hasFailed = telemetry.IsDown && (wasEnergised || telemetry.Mode == Mode.EmergencyStop);
        NeedsWinches = telemetry.IsDown && !hasFailed;
        if (halted.Lasted(DiagnosisMs, hasFailed, snapshot.Reading))
            return ProcedureStep.Fail(Diagnosis.OfHalt(telemetry));
        if (NeedsWinches && telemetry.Winch.All(state => state == WinchState.Armed))
            return Tension();
        return telemetry.IsDown || telemetry.IsUnderWay ? ProcedureStep.Wait : null;
    }

    public ProcedureStep Tension()
    {
        wasEnergised = true;
        NeedsWinches = false;
        return ProcedureStep.Send(new HostFrame { Tension = new Tension() });
    }
}
