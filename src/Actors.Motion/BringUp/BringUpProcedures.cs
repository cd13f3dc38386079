using GtgActors.Files;
using GtgActors.Motion.Estimation;
using GtgActors.Motion.Procedures;
using Part = GtgActors.Protos.CheckRequest.Types.Part;

namespace GtgActors.Motion.BringUp;

/// <summary>Chooses the procedure for each request of bring-up. A bad request throws an InputException.</summary>
internal static class BringUpProcedures
{
    // The error allowed in lengths taken with a tape measure: in metres, or on a large frame as a share of the length.
    private const double TapeError = 0.015;
    private const double TapeErrorShare = 0.003;

    public static IProcedure For(CheckRequest request, RobotSpec robot) => request.Part switch
    {
        Part.Estop => new ButtonCheck(),
        Part.Drive or Part.Direction =>
            new WinchCheck(IndexOf(request.Winch), robot.Winch, request.Part == Part.Direction),
        Part.Radio or Part.Puff => new SprayCheck(robot.Spray, request.Part == Part.Puff),
        _ => throw new InputException("The request names no part to check."),
    };

    public static IProcedure For(CalibrateMotorRequest request, bool isReal) => isReal && !request.CableIsOff
        ? throw new InputException("Calibration turns the drums. Take the cables off, and say so: --cables-off")
        : new MotorCalibration(IndexOf(request.Winch));

    public static IProcedure For(TensionRequest request, WinchSpec winch) =>
        request.Torque >= 0 && request.Torque <= winch.ClampMax
        ? new Tensioning(request.Torque)
        : throw new InputException(
            $"The torque is {request.Torque}. It must be from 0 to {winch.ClampMax} N m (robot.winch.clamp-max).");

    /// <summary>Where measured cables put the carriage.</summary>
    public static CablePose PoseFrom(HomeRequest request, RobotSpec robot)
    {
        var areLengths = request.Lengths.All(length => length is > 0 and < 1000);
        if (request.At is not null || request.Lengths.Count != Knots.Winches || !areLengths)
            throw new InputException("Give either a place, or the lengths of all four cables.");
        var pose = new CableFit(robot).Fit([.. request.Lengths]);
        return Math.Abs(pose.Misfit) <= Math.Max(TapeError, TapeErrorShare * request.Lengths.Max())
            ? pose
            : throw new InputException(
                $"These lengths fit no place in the frame, by about {Math.Abs(pose.Misfit) * 1000:0} mm. "
                + "Measure cables 1 to 4 again, taut, from pulley to carriage, and check robot.pulleys.");
    }

    private static int IndexOf(uint winch) => winch is >= 1 and <= Knots.Winches
        ? (int)winch - 1
        : throw new InputException($"There is no winch {winch}. They are numbered 1 to {Knots.Winches}.");
}
