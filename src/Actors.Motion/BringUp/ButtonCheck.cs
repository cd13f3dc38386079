namespace GtgActors.Motion.BringUp;

/// <summary>Waits for the e-stop button. An e-stop ends every errand: this one, with success.</summary>
internal sealed class ButtonCheck : ScriptedProcedure
{
    private const uint PatienceMs = 30_000;

    protected override IEnumerable<Line> Lines()
    {
        yield return AtTheWall(new() { ClampCarriage = true });
        yield return AtTheWall(new() { Inject = new InjectedFault { Kind = FaultKind.Estop, Length = 1 } });
        yield return Await(() => false, PatienceMs);
        yield return Fail(
            Cause.EmergencyStop,
            $"No press of the button was seen in {PatienceMs / 1000} s.",
            "If it was pressed, its contact is bridged: it must open the loop from the Teensy's pin 2 to ground.");
    }
}
