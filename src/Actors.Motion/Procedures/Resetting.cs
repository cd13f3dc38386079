namespace GtgActors.Motion.Procedures;

/// <summary>Clears the firmware's e-stop latch, which fails while the button is down.</summary>
internal sealed class Resetting : IProcedure
{
    private bool hasAsked;

    public DevicesNeeded Needs => new();

    public ProcedureStep Next(RobotSnapshot snapshot)
    {
        if (snapshot.Telemetry.Mode != Mode.EmergencyStop)
            return ProcedureStep.Done;
        if (hasAsked)
            return ProcedureStep.Fail(
                Diagnosis.Of(Cause.EmergencyStop, "The e-stop button is still down.", "Release it first."));
        hasAsked = true;
        return ProcedureStep.Send(new HostFrame { ClearEmergencyStop = new ClearEmergencyStop() });
    }
}
