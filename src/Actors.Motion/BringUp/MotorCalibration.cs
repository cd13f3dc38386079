namespace GtgActors.Motion.BringUp;

/// <summary>Has a drive measure one motor and find its encoder's offset, with the cable off.</summary>
internal sealed class MotorCalibration(int winch) : WinchProcedure(winch)
{
    protected override IEnumerable<ScriptStep> Script()
    {
        yield return RequireHalted();
        yield return AwaitDrive();
        yield return IfSimulated(new() { ClampCarriage = true });
        yield return IfSimulated(new() { UntieCable = (uint)Winch + 1 });
        yield return Send(new HostFrame { CalibrateWinch = new CalibrateWinch { Winch = (uint)Winch } });
        yield return AwaitArming();
        yield return IfSimulated(new() { TieCable = (uint)Winch + 1 });
        yield return RequireArmed(
            "Check that the drum turns freely, the wires of motor and encoder, and the cpr and pole_pairs.");
    }
}
