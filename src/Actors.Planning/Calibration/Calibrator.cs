using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using MathNet.Numerics.Statistics;

namespace GtgActors.Planning.Calibration;

/// <summary>How good a fitted geometry is, in metres and seconds.</summary>
/// <param name="Before">The RMS error with the calibration that the robot had, apart from a constant shift.</param>
/// <param name="HeldOut">The RMS error of sightings under fits that had not seen them.</param>
/// <param name="Doubt">The standard deviation that the fit leaves at the worst corner of the workspace.</param>
internal sealed record GeometryScore(
    int Sightings, double Before, double Fitted, double HeldOut, double Doubt, double? ClockOffset);

/// <summary>The robot with all that a run has shown about it. What the run did not show is null.</summary>
internal sealed record CalibrationResult(
    RobotSpec Robot, double? Friction, double? Rigidity, GeometryScore? Geometry, ImmutableArray<string> Warnings);

/// <summary>Runs the fits in order, and refuses a result that should not be trusted.</summary>
internal static class Calibrator
{
    // In metres, on a frame with up to the paper's diagonal. A larger one is allowed more, in proportion.
    private const double MaxError = 0.005, PaperDiagonal = 3.9;

    /// <param name="robot">The settings that the log was made under.</param>
    /// <param name="survey">Pairs the log with outside measurements; null to fit only friction and rigidity.</param>
    /// <exception cref="CalibrationException">The fit is poor or under-determined.</exception>
    public static CalibrationResult Calibrate(RobotLog log, RobotSpec robot, Func<RobotSpec, Survey>? survey)
    {
        var found = robot.Clone();
        var (friction, rigidity) = log.IsTelemetry
            ? (WinchFit.Friction(log, robot), WinchFit.Rigidity(log, robot))
            : default;
        found.Winch.Friction = Math.Round(friction ?? robot.Winch.Friction, 5);
        found.Cable.Rigidity = Math.Round(rigidity ?? robot.Cable.Rigidity);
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
        var findings = new CalibrationResult(found, friction, rigidity, null, unknown.Length > 0 ? [missing] : []);
        return survey is null ? findings : WithGeometry(findings, survey(found));
    }

    private static CalibrationResult WithGeometry(CalibrationResult findings, Survey survey)
    {
        var (robot, all) = (findings.Robot, survey.Sightings);
        var worth = survey.Independent / all.Length;
        var heldOut = all.GroupBy(sighting => sighting.Fold).SelectMany(fold =>
        {
            var others = new GeometryFit(robot, [.. all.Where(sighting => sighting.Fold != fold.Key)], worth);
            return fold.Select(sighting => (sighting.Name, Error: others.ErrorAt(sighting)));
        }).ToList();

        var fit = new GeometryFit(robot, all, worth);
        var box = Workspace.Of(robot).Rectangle;
        Point[] corners = [(box.XMin, box.YMin), (box.XMax, box.YMin), (box.XMax, box.YMax), (box.XMin, box.YMax)];
        var score = new GeometryScore(
            all.Length,
            ErrorBefore(all, CableModel.Of(robot), fit.ClockCorrection),
            all.Select(fit.ErrorAt).RootMeanSquare(),
            heldOut.Select(sighting => sighting.Error).RootMeanSquare(),
            fit.Doubt(corners, (robot.Home.X, robot.Home.Y)),
            survey.ClockOffset + fit.ClockCorrection);
        var worst = heldOut.MaxBy(sighting => sighting.Error);
        var blame = $"The worst is {worst.Name}, off by {worst.Error * 1000:0} mm.";
        Judge(score, fit.Cables[0].Pulley.DistanceTo(fit.Cables[2].Pulley), blame);

        var isStrayDot = survey.ClockOffset is null && worst.Error > 4 * heldOut.Select(s => s.Error).Median();
        var warnings = findings.Warnings.AddRange(survey.Warnings);
        return findings with
        {
            Robot = Calibrated(robot, fit.Cables),
            Geometry = score,
            Warnings = isStrayDot ? warnings.Add($"{blame} Measure it again.") : warnings,
        };
    }

    private static void Judge(GeometryScore score, double diagonal, string blame)
    {
        var allowed = MaxError * Math.Max(1, diagonal / PaperDiagonal);
        if (!(score.Doubt <= allowed))
        {
            throw new CalibrationException("The measurements cover too little of the wall: they leave its corners "
                + $"uncertain by {score.Doubt * 1000:0} mm, and {allowed * 1000:0} mm is the most allowed. "
                + "Measure further out towards all four corners, as the job from 'gtg calibrate grid' allows.");
        }

        if (!(score.HeldOut <= allowed))
        {
            throw new CalibrationException("The fit is poor: it misses what was left out by "
                + $"{score.HeldOut * 1000:0.0} mm RMS, and {allowed * 1000:0} mm is the most allowed. {blame} "
                + "Check that measurement, robot.mounts, and that no cable slipped or hung slack during the run.");
        }
    }

    private static double ErrorBefore(ImmutableArray<SurveyPoint> all, CableModel[] cables, double clock)
    {
        var errors = all.Select(sighting => sighting.State.Locate(cables).Position - sighting.Place(clock)).ToList();
        return double.Hypot(
            errors.Select(error => error.X).PopulationStandardDeviation(),
            errors.Select(error => error.Y).PopulationStandardDeviation());
    }

    private static RobotSpec Calibrated(RobotSpec robot, CableModel[] cables)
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
        };
        return calibrated;
    }
}
