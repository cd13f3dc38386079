using GtgActors.Motion.Estimation;
using GtgActors.Planning.Geometry;

namespace GtgActors.Motion.Procedures;

/// <summary>
/// Brings the carriage to a run's first knot. Wrong geometry shows only far from home, so a robot that has never
/// been calibrated first goes out and back, with the can closed, if the job is large. If its geometry is then suspect,
/// it also visits the corners of the paint, and fails where the cables disagree too much to paint.
/// </summary>
internal sealed class GeometryTrial(RobotSpec robot, Work work, Point start) : IProcedure
{
    // As shares of the diagonal, from home: where drums that are a few percent off begin to show in the cables, and
    // where they show clearly.
    private const double ShortestTrial = 0.14;
    private const double LongestTrial = 0.22;

    // The share of the tolerance for slip at which the firmware, which is stricter, would stop the paint.
    private const double StoppingMisfit = 0.7;

    private static readonly Point[] Diagonals = [(1, -1), (1, 1), (-1, 1), (-1, -1)];

    private readonly double diagonal = new CableFit(robot).Diagonal;
    private Approach approach = new(start, work.SpeedLimit);
    private IEnumerator<Point>? places;

    // The estimator's check at the place last reached.
    private PoseCheck pose = new();

    public DevicesNeeded Needs => approach.Needs;

    public ProcedureStep Next(RobotSnapshot snapshot)
    {
        var step = approach.Next(snapshot);
        if (step is not { IsOver: true, Obstacle: null })
            return step;
        pose = snapshot.Pose!;
        if (places is not null && pose.Geometry is { } error
            && Math.Abs(pose.MisfitOfSettings) > StoppingMisfit * pose.Tolerance)
            return ProcedureStep.Fail(Diagnosis.NeedsCalibration(error));
        places ??= Places().GetEnumerator();
        if (!places.MoveNext())
            return ProcedureStep.Done;
        approach = new Approach(places.Current, work.SpeedLimit);
        return ProcedureStep.Wait;
    }

    // A mural's step, which has a time limit, makes no move but those that its lease was planned for.
    private IEnumerable<Point> Places()
    {
        if (robot.IsCalibrated || pose.Home is null
            || work is not { From: 0, DryRun: false, HasUntilMs: false })
            yield break;
        var home = new Point(pose.Home.X, pose.Home.Y);
        var painted = GeometryJudge.PaintedPlaces(work).DefaultIfEmpty(home).ToList();
        var outward = painted.MaxBy(home.DistanceTo) - home;
        if (outward.Length < ShortestTrial * diagonal)
            yield break;
        if (pose.CheckedReach < ShortestTrial * diagonal)
        {
            yield return home + (outward.Unit * Math.Min(outward.Length, LongestTrial * diagonal));
            yield return start;
        }

        // A straight line from one corner to the next may leave the workspace, so each visit returns to the start.
        var corners = Diagonals.Select(direction => painted.MaxBy(direction.Dot)).Distinct();
        foreach (var corner in pose.SuspectedGeometry is null ? [] : corners)
        {
            yield return corner;
            yield return start;
        }
    }
}
