namespace GtgActors.Motion.BringUp;

/// <summary>
/// Waits for the e-stop button. An e-stop ends every manual operation, and for this one that counts as success.
/// </summary>
internal sealed class ButtonCheck : ScriptedProcedure
{
    private const uint PatienceMs = 30_000;

    protected override IEnumerable<ScriptStep> Script()
    {
        yield return IfSimulated(new() { ClampCarriage = true });
        yield return IfSimulated(new() { Inject = new InjectedFault { Kind = FaultKind.Estop, Length = 1 } });
        yield return Await(() => false, PatienceMs);
        yield return Fail(
            Cause.EmergencyStop,
            $"No press of the button was seen in {PatienceMs / 1000} s.",
            "If it was pressed, its contact is bridged: it must open the loop from the Teensy's pin 2 to ground.");
    }
}
