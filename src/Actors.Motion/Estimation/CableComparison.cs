using GtgActors.Planning.Geometry;
using MathNet.Numerics.LinearAlgebra;

namespace GtgActors.Motion.Estimation;

/// <summary>
/// Compares one reading's four lengths with each other, after allowing for stretch and for all that has been learnt of
/// the robot. Slip is never allowed for. It also says how much disagreement the model's own doubt can explain.
/// </summary>
internal sealed class CableComparison(RobotSpec robot, CableFit fit, LoadedCables cables, GeometryEstimator geometry)
{
    // Beyond both of these, the firmware is painting somewhere else than it believes: the paper's repeatability, in
    // metres, and a share of the frame's diagonal.
    private const double MaxDisagreement = 0.025;
    private const double MaxDisagreementShare = 0.002;

    private const double Deviations = 3;

    // The share of a stretch by which the firmware's estimate of it may differ from this one.
    private const double FirmwareStretchDoubt = 0.3;

    /// <summary>What to add to each drum's reading to get its cable's span.</summary>
    public Vector<double> Corrections { get; } =
        cables.Stretch + (cables.Sensitivity * ModelErrors.WithoutSlip(geometry.Believed.Mean));

    /// <returns>The pose, and the largest misfit at which the lengths count as agreeing.</returns>
    public (CablePose Pose, double Tolerance) Fit(Vector<double> readings, CablePose? near = null)
    {
        var lengths = readings + Corrections;
        var pose = fit.Fit(lengths.AsArray(), cables.Tilt, near);

        // Only the part of an error that lies along the residual can have made it.
        var along = (lengths - CreateVector.Dense(Knots.Winches, i => fit.LengthAt(i, pose))).Normalize(2);
        var ofTensions = geometry.MostCompliance * (along.PointwiseAbs() * cables.StretchDoubt);
        var ofModel = geometry.Believed.DeviationOf(ModelErrors.WithoutSlip(along * cables.Sensitivity));

        // A misfit is the residual times the root of 2, as in CableFit.
        var doubt = Math.Sqrt(2) * double.Hypot(ofTensions, Deviations * ofModel);
        return (pose, double.Hypot(robot.Safety.CableTolerance, doubt));
    }

    /// <summary>The misfit with nothing learnt allowed for, which is nearly what the firmware sees.</summary>
    public double MisfitOfSettings(Vector<double> readings, CablePose pose) =>
        fit.Fit((readings + cables.Stretch).AsArray(), cables.Tilt, pose).Misfit;

    /// <summary>Whether the firmware's estimate is further from the pose than its simpler model explains.</summary>
    public bool Contradicts(Point estimate, CablePose pose)
    {
        // The firmware's estimate lies between that from all four cables, and that from the readings of the top two
        // with the carriage taken for upright. Near the top of the frame the second magnifies every error.
        var unseen = Corrections + (cables.Levers * pose.Theta);
        var byTopCables = pose.Position - cables.TopCablesShift(unseen[1], unseen[2]);
        var apart = estimate.DistanceTo(Polyline.Closest(estimate, pose.Position, byTopCables));
        var doubts = (cables.StretchDoubt * geometry.MostCompliance)
            + (Corrections.PointwiseAbs() * FirmwareStretchDoubt);
        var doubt = Math.Max(
            cables.TopCablesShift(doubts[1], doubts[2]).Length, cables.TopCablesShift(doubts[1], -doubts[2]).Length);

        // Where the cables are allowed a larger misfit, as in a calibration run, the two estimates may differ as much.
        var allowed = Math.Max(MaxDisagreement, MaxDisagreementShare * fit.Diagonal);
        return apart > double.Hypot(Math.Max(allowed, robot.Safety.CableTolerance), doubt);
    }
}
