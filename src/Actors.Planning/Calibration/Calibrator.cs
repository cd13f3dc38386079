using GtgActors.Planning.Model;
using MathNet.Numerics.Statistics;

namespace GtgActors.Planning.Calibration;

/// <summary>How good a fitted geometry is, in metres and seconds.</summary>
/// <param name="Before">The RMS error with the calibration that the robot had, apart from a constant shift.</param>
/// <param name="HeldOut">The RMS error of the survey's points, each under a fit that left it out.</param>
/// <param name="CornerUncertainty">The standard deviation of position at the workspace's worst corner.</param>
public sealed record GeometryScore(
    int Points, double Before, double Fitted, double HeldOut, double CornerUncertainty, double? ClockOffset);

/// <summary>The robot's settings with the fitted values. A value that the run did not show is null.</summary>
public sealed record CalibrationResult(
    RobotSpec Robot, double? Friction, double? Rigidity, GeometryScore? Geometry, ImmutableArray<string> Warnings);

/// <summary>Runs the fits in order, and refuses a result that should not be trusted.</summary>
public static class Calibrator
{
    // In metres. A frame with a longer diagonal than the paper's is allowed more error, in proportion.
    private const double MaxError = 0.005;
    private const double PaperDiagonal = 3.9;

    /// <param name="robot">The settings that the log was made under.</param>
    /// <param name="survey">Pairs the log with outside measurements; null to fit only friction and rigidity.</param>
    /// <exception cref="CalibrationException">The fit is poor or under-determined.</exception>
    public static CalibrationResult Calibrate(RobotLog log, RobotSpec robot, Func<RobotSpec, Survey>? survey)
    {
        var found = robot.Clone();

        // A robot that has measured itself knows its friction and rigidity better than a run can show them.
        var hasMeasuredItself = robot.IsMeasured;
        if (hasMeasuredItself && survey is not null)
            return WithGeometry(new(found, robot.Winch.Friction, robot.Cable.Rigidity, null, []), survey(found));

        var (friction, rigidity) = log.IsTelemetry
            ? (WinchFit.Friction(log, robot), WinchFit.Rigidity(log, robot))
            : default;
        found.Winch.Friction = Math.Round(friction ?? robot.Winch.Friction, 5);
        found.Cable.Rigidity = Math.Round(rigidity ?? robot.Cable.Rigidity);
        if (hasMeasuredItself && rigidity is not null)
            found.Calibration.RigidityDoubt = WinchFit.MaxRelativeError;
        var unknown = (friction, rigidity) switch
        {
            (null, null) => "friction or cable rigidity",
            (null, _) => "friction",
            (_, null) => "cable rigidity",
            _ => "",
        };
        var missing = $"{log.Name} does not show the {unknown}. The job from 'gtg calibrate grid' shows both.";
        if (survey is null && friction is null && rigidity is null)
            throw new CalibrationException($"{missing} To fit the geometry, give --mocap or --dots.");
        var result = new CalibrationResult(found, friction, rigidity, null, unknown.Length > 0 ? [missing] : []);
        return survey is null ? result : WithGeometry(result, survey(found));
    }

    internal static double AllowedError(double diagonal) => MaxError * Math.Max(1, diagonal / PaperDiagonal);

    private static CalibrationResult WithGeometry(CalibrationResult result, Survey survey)
    {
        var robot = result.Robot;
        var all = survey.Points;
        var independence = survey.IndependentPoints / all.Length;
        var heldOut = all.GroupBy(point => point.Fold).SelectMany(fold =>
        {
            var others = new GeometryFit(robot, [.. all.Where(point => point.Fold != fold.Key)], independence);
            return fold.Select(point => (point.Name, Error: others.ErrorAt(point)));
        }).ToList();

        var fit = new GeometryFit(robot, all, independence);
        var score = new GeometryScore(
            all.Length,
            ErrorBefore(all, CableModel.Of(robot), fit.ClockCorrection),
            all.Select(fit.ErrorAt).RootMeanSquare(),
            heldOut.Select(point => point.Error).RootMeanSquare(),
            fit.WorstUncertainty(Workspace.Of(robot).Rectangle.Corners, (robot.Home.X, robot.Home.Y)),
            survey.ClockOffset + fit.ClockCorrection);
        var worst = heldOut.MaxBy(point => point.Error);
        var worstPoint = $"The worst is {worst.Name}, off by {worst.Error * 1000:0} mm.";
        RefuseIfPoor(score, fit.Cables[0].Pulley.DistanceTo(fit.Cables[2].Pulley), worstPoint);

        var isOfDots = survey.ClockOffset is null;
        var isStrayDot = isOfDots && worst.Error > 4 * heldOut.Select(p => p.Error).Median();
        var warnings = result.Warnings.AddRange(survey.Warnings);
        return result with
        {
            Robot = WithCables(robot, fit.Cables),
            Geometry = score,
            Warnings = isStrayDot ? warnings.Add($"{worstPoint} Measure it again.") : warnings,
        };
    }

    private static void RefuseIfPoor(GeometryScore score, double diagonal, string worstPoint)
    {
        var allowed = AllowedError(diagonal);
        if (!(score.CornerUncertainty <= allowed))
        {
            throw new CalibrationException("The measurements cover too little of the wall: they leave its corners "
                + $"uncertain by {score.CornerUncertainty * 1000:0} mm, and {allowed * 1000:0} mm is the most allowed. "
                + "Measure further out towards all four corners, as the job from 'gtg calibrate grid' allows.");
        }

        if (!(score.HeldOut <= allowed))
        {
            throw new CalibrationException("The fit is poor: it misses what was left out by "
                + $"{score.HeldOut * 1000:0.0} mm RMS, and {allowed * 1000:0} mm is the most allowed. {worstPoint} "
                + "Check that measurement, robot.mounts, and that no cable slipped or hung slack during the run.");
        }
    }

    private static double ErrorBefore(ImmutableArray<SurveyPoint> all, CableModel[] cables, double clock)
    {
        var errors = all.Select(point => point.State.Locate(cables).Position - point.Place(clock)).ToList();
        return double.Hypot(
            errors.Select(error => error.X).PopulationStandardDeviation(),
            errors.Select(error => error.Y).PopulationStandardDeviation());
    }

    /// <summary>The settings with this geometry. What is known of the winches and the rigidity stays.</summary>
    internal static RobotSpec WithCables(RobotSpec robot, CableModel[] cables)
    {
        var calibrated = robot.Clone();
        calibrated.Calibration = new CalibrationSpec
        {
            PulleyOffsets =
            {
                cables.Zip(robot.Pulleys, (cable, drawn) => cable.Pulley - (drawn.X, drawn.Y))
                    .Select(offset => new Vec2 { X = Math.Round(offset.X, 5), Y = Math.Round(offset.Y, 5) }),
            },
            LengthLinear = { cables.Select(cable => Math.Round(cable.Linear, 7)) },
            LengthQuadratic = { cables.Select(cable => Math.Round(cable.Quadratic, 8)) },
            FrictionScales = { robot.Calibration.FrictionScales },
            InertiaScales = { robot.Calibration.InertiaScales },
            LengthDoubt = robot.Calibration.LengthDoubt,
            RigidityDoubt = robot.Calibration.RigidityDoubt,
        };
        return calibrated;
    }
}
