using GtgActors.Motion.Estimation;
using GtgActors.Planning.Geometry;

namespace GtgActors.Motion.Procedures;

/// <summary>Decides when an error of geometry stops a run, and when it is to blame for another stop.</summary>
internal sealed class GeometryJudge(RobotSpec robot, Work work)
{
    // Paint mars the wall if it lands further off than both of these. With the default cable tolerance, the first is
    // the 25 mm that the paper asks for. The dots' calibration run widens that tolerance, and so this limit too.
    private const double ShareOfCableTolerance = 5.0 / 3;
    private const double ShareOfDiagonal = 0.0025;

    // An error of this share can halt the firmware, and a misfit of this share of the cable tolerance can stop a run.
    private const double DisturbingShare = 0.015;
    private const double DisturbingMisfit = 0.4;

    private readonly double diagonal = new CableFit(robot).Diagonal;
    private (Point Home, double Distance)? reach;
    private bool wasMisfitDisturbing;

    private double AllowedError =>
        Math.Max(ShareOfCableTolerance * robot.Safety.CableTolerance, ShareOfDiagonal * diagonal);

    /// <summary>The place of each knot that the run is to paint.</summary>
    public static IEnumerable<Point> PaintedPlaces(Work work) =>
        from knot in Enumerable.Range(0, work.Leg?.Knots.Count ?? 0)
        where work.Leg!.Knots.Paint[knot] && work.LegStart + knot >= work.From
        select (Point)work.Leg!.Knots.PositionAt(knot);

    /// <summary>Why the run's paint must not land; null if it may. A dry run is judged alike, as a rehearsal.</summary>
    public Advice? Objection(PoseCheck? pose) =>
        pose?.Geometry is { } error && LeastShare(error) * ReachFrom(pose.Home) > AllowedError
            ? Diagnosis.NeedsCalibration(error)
            : null;

    /// <summary>Call it while the run is under way. A carriage that has strayed comes to rest somewhere else.</summary>
    public void Observe(PoseCheck? pose) => wasMisfitDisturbing =
        Math.Abs(pose?.MisfitOfSettings ?? 0) > DisturbingMisfit * robot.Safety.CableTolerance;

    /// <summary>Replaces the advice on a stray or a halt, if wrong geometry explains it better than wind.</summary>
    public Advice? Explain(Advice? obstacle, PoseCheck? pose) =>
        wasMisfitDisturbing && IsStray(obstacle) && pose?.SuspectedGeometry is { } error
            ? Diagnosis.NeedsCalibration(error)
            : ExplainObstruction(obstacle, pose);

    /// <summary>The same for any motion, where only a gross error is to blame.</summary>
    public static Advice? ExplainObstruction(Advice? obstacle, PoseCheck? pose) =>
        obstacle?.Cause == Cause.Obstruction && pose?.SuspectedGeometry is { } error
        && LeastShare(error) > DisturbingShare
            ? Diagnosis.NeedsCalibration(error)
            : obstacle;

    private static bool IsStray(Advice? advice) =>
        Diagnosis.Swung.Equals(advice) || Diagnosis.StrayedOnResuming.Equals(advice);

    private static double LeastShare(GeometryError error) => error.Share - error.ShareDoubt;

    // How far from home the run paints. It is asked for at every reading, so it is kept.
    private double ReachFrom(Vec2 homed)
    {
        var home = new Point(homed.X, homed.Y);
        if (reach?.Home != home)
            reach = (home, PaintedPlaces(work).Select(home.DistanceTo).DefaultIfEmpty().Max());
        return reach!.Value.Distance;
    }
}
