namespace GtgActors.Motion.BringUp;

/// <summary>Listens for the actuator, and may press the nozzle once. Only a person sees the servo move.</summary>
internal sealed class SprayCheck(SpraySpec spray, bool puffs) : ScriptedProcedure
{
    private const uint PairingMs = 5000;
    private const uint PuffMs = 500;

    protected override IEnumerable<Line> Lines()
    {
        yield return Await(() => Now.SprayAlive, PairingMs);
        if (puffs && Now.SprayAlive)
        {
            yield return RequireHalted();
            yield return Send(new HostFrame { Puff = new Puff { DurationMs = PuffMs } });
            yield return Await(() => !Now.SprayAlive, PuffMs + (uint)(spray.CloseDelay * 1000));
        }

        if (Now.SprayAlive)
            yield break;
        yield return Fail(
            Cause.Spray,
            "The actuator does not answer.",
            "Check its battery, that the radios are paired at 9,600 baud, and that each TX goes to an RX.");
    }
}
