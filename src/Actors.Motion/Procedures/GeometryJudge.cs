using GtgActors.Motion.Estimation;
using GtgActors.Planning.Geometry;

namespace GtgActors.Motion.Procedures;

/// <summary>
/// Decides when a run must first try out the robot's geometry, when an error of geometry stops the run, and when such
/// an error is to blame for another stop.
/// </summary>
internal sealed class GeometryJudge(RobotSpec robot, Work work)
{
    // Paint that lands further off than both of these mars the wall: the paper's repeatability, which is 5/3 of the
    // default cable tolerance and so is widened with it for a calibration run, and a share of the frame's diagonal.
    private const double ShareOfCableTolerance = 5.0 / 3;
    private const double ShareOfDiagonal = 0.0025;

    // An error of this share can halt the firmware, and a misfit of this share of the cable tolerance can stop a run.
    private const double DisturbingShare = 0.015;
    private const double DisturbingMisfit = 0.4;

    // As shares of the diagonal, from home: where drums that are a few percent off begin to show in the cables, and
    // where they show clearly.
    private const double ShortestTrial = 0.14;
    private const double LongestTrial = 0.22;

    private readonly double diagonal = new CableFit(robot).Diagonal;
    private (Point Home, Point Offset)? furthest;
    private bool wasMisfitDisturbing;

    private double AllowedError =>
        Math.Max(ShareOfCableTolerance * robot.Safety.CableTolerance, ShareOfDiagonal * diagonal);

    /// <summary>
    /// Where to take the carriage before the run, with the can closed; null if nowhere. Wrong geometry shows only far
    /// from home, so a robot that has never measured itself goes there once before it paints a large piece. A mural's
    /// step makes no move but those that its lease was planned for.
    /// </summary>
    public Point? TrialPlace(PoseCheck pose)
    {
        if (robot.Calibration.LengthDoubt > 0 || pose.Home is null
            || work is not { From: 0, DryRun: false, HasUntilMs: false })
            return null;
        var offset = FurthestPaintFrom(pose.Home);
        return offset.Length < ShortestTrial * diagonal || pose.CheckedReach >= ShortestTrial * diagonal
            ? null
            : (pose.Home.X, pose.Home.Y) + (offset.Unit * Math.Min(offset.Length, LongestTrial * diagonal));
    }

    /// <summary>Why the run's paint must not land; null if it may. A dry run is judged alike, as a rehearsal.</summary>
    public Advice? Objection(PoseCheck? pose) =>
        pose?.Geometry is { } error && LeastShare(error) * FurthestPaintFrom(pose.Home).Length > AllowedError
            ? Diagnosis.NeedsCalibration(error)
            : null;

    /// <summary>Call it while the run is under way. A carriage that has strayed comes to rest somewhere else.</summary>
    public void Observe(PoseCheck? pose) => wasMisfitDisturbing =
        Math.Abs(pose?.MisfitOfSettings ?? 0) > DisturbingMisfit * robot.Safety.CableTolerance;

    /// <summary>Replaces the advice on a stray or a halt, if wrong geometry explains it better than wind.</summary>
    public Advice? Explain(Advice? obstacle, PoseCheck? pose) =>
        obstacle?.Cause == Cause.Obstruction && pose?.SuspectedGeometry is { } error
        && (LeastShare(error) > DisturbingShare || (wasMisfitDisturbing && obstacle.Equals(Diagnosis.Swung)))
            ? Diagnosis.NeedsCalibration(error)
            : obstacle;

    private static double LeastShare(GeometryError error) => error.Share - error.ShareDoubt;

    // The vector from home to the furthest place that the run paints. It is asked for at every reading, so it is kept.
    private Point FurthestPaintFrom(Vec2 homed)
    {
        var home = new Point(homed.X, homed.Y);
        if (furthest?.Home != home)
        {
            var knots = work.Leg?.Knots ?? new Knots();
            var offsets = Enumerable.Range(0, knots.Count).Where(k => knots.Paint[k] && work.LegStart + k >= work.From)
                .Select(k => knots.PositionAt(k) - home);
            furthest = (home, offsets.DefaultIfEmpty().MaxBy(offset => offset.Length));
        }

        return furthest!.Value.Offset;
    }
}
