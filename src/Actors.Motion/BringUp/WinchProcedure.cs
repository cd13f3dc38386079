using GtgActors.Devices.Winches;

namespace GtgActors.Motion.BringUp;

/// <summary>A procedure on one winch, which leaves the others as they are.</summary>
/// <param name="winch">From 0 to 3.</param>
internal abstract class WinchProcedure(int winch) : ScriptedProcedure
{
    // A drive whose power the e-stop has cut takes a while to boot.
    private const uint BootMs = 5000;

    protected int Winch => winch;

    protected ScriptStep AwaitDrive() => Await(() => Telemetry.Winch[winch] != WinchState.Silent, BootMs);

    /// <summary>It needs no time limit, since the firmware has one.</summary>
    protected ScriptStep AwaitArming() => Await(() => Telemetry.Winch[winch] != WinchState.Arming);

    protected ScriptStep FailWinch(string what, string remedy) =>
        Fail(Cause.Winch, $"Winch {winch + 1}: {what}.", remedy);

    protected ScriptStep RequireArmed(string remedy) => Telemetry.Winch[winch] switch
    {
        WinchState.Armed => () => null,
        WinchState.Silent => FailWinch(
            DriveErrors.Describe(Telemetry, winch),
            $"It must be node {winch} on CAN bus {(winch / 2) + 1}, at 1 Mbit/s, with an encoder rate of 1 ms. "
            + "Check that drive's power, wiring and settings."),
        _ => FailWinch(DriveErrors.Describe(Telemetry, winch), remedy),
    };
}
