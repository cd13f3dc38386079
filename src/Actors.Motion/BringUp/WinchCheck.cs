using GtgActors.Devices.Winches;

namespace GtgActors.Motion.BringUp;

/// <summary>
/// Arms one winch, and may then find its direction: with the carriage clamped, the cable stops the drum when it reels
/// in, and never when it pays out.
/// </summary>
internal sealed class WinchCheck(int winch, WinchSpec spec, bool findsDirection) : WinchProcedure(winch)
{
    // Metres of cable: the most slack that is looked through, and what is left for the next index search.
    private const float Search = 0.4f;
    private const float Slack = 0.1f;

    // A share of the way, because the calibration of a cable's length distorts it when there is no zero.
    private const float WholeWay = 0.9f;

    private const string CheckIt = "Check that motor and its encoder, and that the cable is slack enough for one turn.";

    private bool stalled;

    protected override IEnumerable<Line> Lines() => findsDirection ? Arm().Concat(FindDirection()) : Arm();

    private IEnumerable<Line> Arm()
    {
        yield return AwaitDrive();
        yield return Send(new HostFrame { ArmWinch = new ArmWinch { Winch = (uint)Winch } });
        yield return AwaitArming();
        yield return RequireArmed(DriveErrors.LacksCalibration(Now, Winch)
            ? "It is not calibrated: take the cables off, and run 'gtg robot calibrate-motors'."
            : CheckIt);
    }

    private IEnumerable<Line> FindDirection()
    {
        yield return RequireHalted();
        yield return AtTheWall(new() { ClampCarriage = true });
        yield return Turn(Search);
        var isRight = stalled;
        if (!isRight)
        {
            yield return Turn(-2 * Search);
            if (!stalled)
            {
                yield return Turn(Search);
                yield return Blame(
                    "its cable never came taut, either way",
                    "Clamp the carriage, and tie that cable on with 10 to 20 cm of slack.");
            }
        }

        yield return Turn(isRight ? -Slack : Slack);
        if (stalled)
            yield return Blame("it does not turn freely", "Check its drum and encoder, and robot.winch.friction.");
        if (!isRight)
        {
            yield return Blame(
                "it pays out when it should reel in",
                $"Set entry {Winch + 1} of robot.winch.reversed to {(spec.Reversed[Winch] ? "false" : "true")} "
                + "in the robot file, and restart the service.");
        }
    }

    private Line Turn(float distance)
    {
        var before = Now.Length[Winch];
        var send = Send(new HostFrame { ProbeWinch = new ProbeWinch { Winch = (uint)Winch, Distance = distance } });
        var finish = Await(() => Now.Mode != Mode.Probing);
        return () =>
        {
            stalled = (before - Now.Length[Winch]) / distance < WholeWay;
            return send() ?? finish() ?? RequireArmed(CheckIt)();
        };
    }
}
