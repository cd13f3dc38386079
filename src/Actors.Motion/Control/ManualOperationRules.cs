using Google.Protobuf;
using GtgActors.Files;
using GtgActors.Motion.BringUp;
using GtgActors.Motion.Calibrating;
using GtgActors.Motion.Procedures;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;

namespace GtgActors.Motion.Control;

/// <summary>Checks an operator's request for a manual operation, and chooses the procedure that does it.</summary>
internal sealed class ManualOperationRules(RobotSpec robot, Workspace workspace)
{
    /// <summary>Either the procedure to begin, or why the request is refused.</summary>
    public (IProcedure? Procedure, Refused? Refusal) Decide(IMessage request, ControlState state)
    {
        if (request is JogRequest { To: null } && state.Reading is { Telemetry.HasTrustedZeros: false })
            return (null, Refused.NotNow("The carriage's position is not known. Home the robot first."));
        try
        {
            var procedure = ProcedureFor(request, state.Reading);
            return RefusalIn(state, request) is { } refusal ? (null, refusal) : (procedure, null);
        }
        catch (InputException error)
        {
            return (null, Refused.BadInput(error.Message));
        }
    }

    private static Refused? RefusalIn(ControlState state, IMessage request)
    {
        if (state.Reading is null || state.Orders is null)
            return Refused.Unavailable("The robot is not connected.");
        if (state.IsLatched && request is not ResetRequest)
            return Diagnosis.EmergencyStop.ToRefusal();

        // A reset moves nothing, so it need not wait for the run that the e-stop interrupted to end.
        var isBusy = request is ResetRequest
            ? state.IsLatched && state.Operation is not null
            : state.Procedure is not null;
        return isBusy ? Refused.NotNow("The robot is busy. Pause its job, or wait.") : null;
    }

    private IProcedure ProcedureFor(IMessage request, Reading? reading) => request switch
    {
        ResetRequest => new Resetting(),
        HomeRequest home => Home(home, isReal: reading is { Simulated: false }),
        JogRequest jog => Jog(jog, reading?.Telemetry ?? new Telemetry()),
        CheckRequest check => BringUpProcedures.For(check, robot),
        CalibrateMotorRequest calibrate => BringUpProcedures.For(calibrate, isReal: reading is { Simulated: false }),
        TensionRequest tension => BringUpProcedures.For(tension, robot.Winch),
        SurveyStep step => new SurveyProcedure(step, robot.Winch),
        AdoptZeros adopt => new ZeroAdoption(adopt, new Approach((robot.Home.X, robot.Home.Y))),
        _ => throw new ArgumentException($"{request.Descriptor.Name} is no manual operation.", nameof(request)),
    };

    private Homing Home(HomeRequest request, bool isReal)
    {
        if (request.Lengths.Count > 0)
        {
            var (position, theta, _) = BringUpProcedures.PoseFrom(request, robot);
            RequireReachable(position);
            return new Homing(robot, new Vec2 { X = position.X, Y = position.Y }, theta);
        }

        var at = request.At ?? robot.Home;
        if (request.At is null && isReal)
        {
            throw new InputException("Homing zeroes the cables where the carriage is now. Have someone "
                + $"hold it upright at a known place, and name that place: --at {at.X},{at.Y}");
        }

        RequireReachable(new Point(at.X, at.Y));
        return new Homing(robot, at);
    }

    private Approach Jog(JogRequest request, Telemetry telemetry)
    {
        var here = telemetry.IsInControl
            ? new Point(telemetry.XFf, telemetry.YFf)
            : new Point(telemetry.X, telemetry.Y);
        var target = request.To is { } to
            ? new Point(to.X, to.Y)
            : here + new Point(request.By?.X ?? 0, request.By?.Y ?? 0);
        RequireReachable(target);
        return new Approach(target);
    }

    private void RequireReachable(Point target)
    {
        if (!workspace.Contains(target))
            throw new InputException($"{target} is outside the workspace. See 'gtg workspace'.");
    }
}
