using GtgActors.Devices.Winches;

namespace GtgActors.Motion.BringUp;

/// <summary>
/// Arms one winch, and may then find its direction: with the carriage clamped, the cable stops the drum when it reels
/// in, and never when it pays out.
/// </summary>
internal sealed class WinchCheck(int winch, WinchSpec spec, bool findsDirection) : WinchProcedure(winch)
{
    // In metres of cable: how far to reel in before giving up, and the slack left for the next index search.
    private const float SearchLength = 0.4f;
    private const float SlackLength = 0.1f;

    // A drum that turns less than this share of the distance has stalled. The share is below 1 because, without a zero,
    // the calibration of a cable's length distorts the distance.
    private const float FreeShare = 0.9f;

    private const string MotorRemedy =
        "Check that motor and its encoder, and that the cable is slack enough for one turn.";

    private bool stalled;

    protected override IEnumerable<ScriptStep> Script() => findsDirection ? Arm().Concat(FindDirection()) : Arm();

    private IEnumerable<ScriptStep> Arm()
    {
        yield return AwaitDrive();
        yield return Send(new HostFrame { ArmWinch = new ArmWinch { Winch = (uint)Winch } });
        yield return AwaitArming();
        yield return RequireArmed(DriveErrors.LacksCalibration(Telemetry, Winch)
            ? "It is not calibrated: take the cables off, and run 'gtg robot calibrate-motors'."
            : MotorRemedy);
    }

    private IEnumerable<ScriptStep> FindDirection()
    {
        yield return RequireHalted();
        yield return IfSimulated(new() { ClampCarriage = true });
        yield return Turn(SearchLength);
        var isRight = stalled;
        if (!isRight)
        {
            yield return Turn(-2 * SearchLength);
            if (!stalled)
            {
                yield return Turn(SearchLength);
                yield return FailWinch(
                    "its cable never came taut, either way",
                    "Clamp the carriage, and tie that cable on with 10 to 20 cm of slack.");
            }
        }

        yield return Turn(isRight ? -SlackLength : SlackLength);
        if (stalled)
            yield return FailWinch("it does not turn freely", "Check its drum and encoder, and robot.winch.friction.");
        if (!isRight)
        {
            yield return FailWinch(
                "it pays out when it should reel in",
                $"Set entry {Winch + 1} of robot.winch.reversed to {(spec.Reversed[Winch] ? "false" : "true")} "
                + "in the robot file, and restart the service.");
        }
    }

    private ScriptStep Turn(float distance)
    {
        var before = Telemetry.Length[Winch];
        var send = Send(new HostFrame { ProbeWinch = new ProbeWinch { Winch = (uint)Winch, Distance = distance } });
        var finish = Await(() => Telemetry.Mode != Mode.Probing);
        return () =>
        {
            stalled = (before - Telemetry.Length[Winch]) / distance < FreeShare;
            return send() ?? finish() ?? RequireArmed(MotorRemedy)();
        };
    }
}
