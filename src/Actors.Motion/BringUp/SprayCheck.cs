namespace GtgActors.Motion.BringUp;

/// <summary>
/// Checks that the actuator answers, and may press the nozzle once. A person must check that the servo moves.
/// </summary>
internal sealed class SprayCheck(SpraySpec spray, bool puffs) : ScriptedProcedure
{
    private const uint PairingMs = 5000;
    private const uint PuffMs = 500;

    protected override IEnumerable<ScriptStep> Script()
    {
        yield return Await(() => Telemetry.SprayAlive, PairingMs);
        if (puffs && Telemetry.SprayAlive)
        {
            yield return RequireHalted();
            yield return Send(new HostFrame { Puff = new Puff { DurationMs = PuffMs } });
            yield return Await(() => !Telemetry.SprayAlive, PuffMs + (uint)(spray.CloseDelay * 1000));
        }

        if (Telemetry.SprayAlive)
            yield break;
        yield return Fail(
            Cause.Spray,
            "The actuator does not answer.",
            "Check its battery, that the radios are paired at 9,600 baud, and that each TX goes to an RX.");
    }
}
