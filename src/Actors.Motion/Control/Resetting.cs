using GtgActors.Protos;

namespace GtgActors.Motion.Control;

/// <summary>Clears the firmware's e-stop latch, if the button allows.</summary>
internal sealed class Resetting : IProcedure
{
    private bool hasAsked;

    public DevicesNeeded Needs => new();

    public Step Next(View view)
    {
        if (view.Telemetry.Mode != Mode.EmergencyStop)
            return Step.Done;
        if (hasAsked)
            return Step.Fail(
                Diagnosis.Of(Cause.EmergencyStop, "The e-stop button is still down.", "Release it first."));
        hasAsked = true;
        return Step.Send(new HostFrame { ClearEmergencyStop = new ClearEmergencyStop() });
    }
}
