using MathNet.Numerics.LinearAlgebra;

namespace GtgActors.Motion.Estimation;

/// <summary>
/// The ways in which a robot can differ from its settings, as places in one vector, and how large each is likely to be.
/// </summary>
internal static class ModelErrors
{
    // One for each cable: its slip, the error of its zero at homing, its drum's own scale, and its pulley's place.
    public const int Slip = 0;
    public const int Zero = 4;
    public const int OwnScale = 8;
    public const int PulleyX = 12;
    public const int PulleyY = 16;

    // Common to all four: the drums' scale, its change for each metre paid out, and the factor on stretch, less one.
    public const int CommonScale = 20;
    public const int BuildUp = 21;
    public const int Compliance = 22;

    public const int Count = 23;

    // Standard deviations on a robot that was built with care: of a place in metres, and of a drum's scale.
    private const double CarefulPlace = 0.002;
    private const double CarefulScale = 0.001;

    // The same where the settings were guessed. A pulley's is a share of the frame's diagonal.
    private const double GuessedPulley = 0.004;
    private const double GuessedOwnScale = 0.006;
    private const double GuessedCommonScale = 0.035;
    private const double GuessedBuildUp = 0.001;
    private const double GuessedCompliance = 0.5;

    // A robot that has measured itself can only have changed since, and by this share of a guess's error.
    private const double ChangeShare = 0.25;

    private const double LeastComplianceDoubt = 0.05;

    /// <summary>The standard deviations for a robot that is built as its settings say, or has been measured.</summary>
    public static Vector<double> OfSoundRobot(RobotSpec robot, double diagonal)
    {
        var (lengthDoubt, rigidityDoubt) = (robot.Calibration.LengthDoubt, robot.Calibration.RigidityDoubt);
        var scale = Math.Max(CarefulScale, lengthDoubt / diagonal);

        // Friction hid a part of each tension when the cables were zeroed, about half a diagonal long.
        var hidden = TensionEstimator.MostFriction(robot, robot.Winch.Friction) / robot.Winch.DrumRadius;
        return CreateVector.Dense(Count, index => index switch
        {
            < Zero or BuildUp => 0,
            < OwnScale => Math.Max(CarefulPlace, hidden * diagonal / 2 / robot.Cable.Rigidity),
            < PulleyX => scale,
            < CommonScale => Math.Max(CarefulPlace, lengthDoubt),
            CommonScale => scale / 2,
            _ => rigidityDoubt > 0 ? Math.Max(LeastComplianceDoubt, rigidityDoubt) : GuessedCompliance,
        });
    }

    /// <summary>The same for a robot whose one fault is the radius of its drums.</summary>
    public static Vector<double> OfWrongDrums(RobotSpec robot, double diagonal)
    {
        var deviations = OfSoundRobot(robot, diagonal);
        deviations[CommonScale] += GuessShare(robot) * GuessedCommonScale;
        return deviations;
    }

    /// <summary>The same for a robot whose drums and pulleys may all be wrong.</summary>
    public static Vector<double> OfMisbuiltRobot(RobotSpec robot, double diagonal)
    {
        var guessed = CreateVector.Dense(Count, index => index switch
        {
            >= OwnScale and < PulleyX => GuessedOwnScale,
            >= PulleyX and < CommonScale => GuessedPulley * diagonal,
            BuildUp => GuessedBuildUp,
            _ => 0,
        });
        return OfWrongDrums(robot, diagonal).PointwiseMaximum(GuessShare(robot) * guessed);
    }

    /// <summary>The same errors with all but those of the drums and pulleys set to zero.</summary>
    public static Vector<double> GeometryOf(Vector<double> errors) => Between(OwnScale, Compliance, errors);

    public static Vector<double> WithoutSlip(Vector<double> errors) => Between(Zero, Count, errors);

    private static double GuessShare(RobotSpec robot) => robot.Calibration.LengthDoubt > 0 ? ChangeShare : 1;

    private static Vector<double> Between(int first, int end, Vector<double> errors)
    {
        var kept = new double[Count];
        errors.AsArray().AsSpan(first..end).CopyTo(kept.AsSpan(first));
        return CreateVector.Dense(kept);
    }
}
