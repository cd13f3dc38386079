using System.Numerics;
using GtgActors.Planning.Capture;
using MathNet.Numerics.Interpolation;

namespace GtgActors.Planning.Calibration;

/// <summary>Pairs a log with a Motive take of the same run, on one clock and in the robot's frame.</summary>
public sealed class MocapSurvey
{
    // In seconds. Cross-validation leaves out whole blocks, since neighbouring rows would only repeat what was fitted.
    private const double BlockTime = 2;
    private const double MinMotion = Folds * BlockTime;

    // With only two folds, the blocks can fall in step with the laps of a run, and leave out half of the wall.
    private const int Folds = 5;

    private const double ErrorCorrelationTime = 0.25; // s
    private const double GapMargin = 0.1; // s: how near to a gap in the take a row may be

    // In m/s. Rows at rest would make the error look smaller, and say nothing about the clock.
    private const double MinSpeed = 0.02;

    // About this many rows of the log are compared with the take to find the clock offset.
    private const int Probes = 60;

    private readonly RobotLog log;
    private readonly MotiveTake take;
    private readonly Pose wall;
    private readonly ImmutableArray<double> starts;
    private readonly List<(double End, CubicSpline X, CubicSpline Y)> splines;

    private MocapSurvey(RobotLog log, MotiveTake take, Track carriage)
    {
        this.log = log;
        this.take = take;
        wall = BestPlane.Through([.. carriage.Positions]).Upright(Vector3.UnitY).Inverse;
        var segments = MotionSegment.Of(take, carriage);
        starts = [.. segments.Select(segment => segment.Times[0])];
        CubicSpline Spline(MotionSegment segment, Func<Point, double> axis) => CubicSpline.InterpolateNaturalSorted(
            [.. segment.Times], [.. segment.Poses.Select(pose => axis(OnWall(pose.Position)))]);
        splines = [.. segments.Select(each => (each.Times[^1], Spline(each, p => p.X), Spline(each, p => p.Y)))];
    }

    /// <param name="carriage">The name of its rigid body or marker; null for the body that moves furthest.</param>
    public static Survey Of(RobotLog log, MotiveTake take, string? carriage, RobotSpec robot)
    {
        var track = carriage is null
            ? take.MovingBody(", or name a marker on the nozzle with --carriage")
            : take.FindBody(carriage) ?? take.Marker(carriage);
        return track.Range > 0.05
            ? new MocapSurvey(log, take, track).Paired(robot)
            : throw new CalibrationException(
                $"{take.File.Name}: '{track.Name}' does not move. Name the carriage with --carriage.");
    }

    private Survey Paired(RobotSpec robot)
    {
        var moving = Enumerable.Range(0, log.Rows.Length).Where(row => log.SpeedAt(row) > MinSpeed).ToList();
        if (moving.Count * Knots.Step < MinMotion)
            throw new CalibrationException(
                $"{log.Name}: the carriage moves for less than {MinMotion} s. Record a longer run.");
        var probes = moving.Where((_, i) => i % (moving.Count / Probes) == 0).Select(row => log.Rows[row]);
        var (offset, byPath) = FindClockOffset([.. probes]);

        // The serial log of the paper's authors has its origin at the bottom left pulley.
        if (!log.IsTelemetry)
            byPath = byPath with { Shift = byPath.Shift + (robot.Pulleys[3].X, robot.Pulleys[3].Y) };
        var byPulleys = AlignWithPulleys(byPath, robot);

        // If the room's y is about upright, it is a better guide to level than a robot that is not yet calibrated.
        var frame = byPulleys ?? (Math.Abs(byPath.Angle) < 0.1 ? byPath with { Angle = 0 } : byPath);

        var points = ImmutableArray.CreateBuilder<SurveyPoint>();
        foreach (var row in moving)
        {
            var time = log.Rows[row].Time + offset;
            if (PlaceNear(time) is { } place)
            {
                points.Add(new SurveyPoint(
                    $"{log.Rows[row].Time:0.00} s",
                    CableState.Of(log, robot, [row]),
                    correction => frame.Apply(place(time + correction)),
                    (int)(points.Count * Knots.Step / BlockTime) % Folds));
            }
        }

        ImmutableArray<string> warnings = byPulleys is not null ? take.Warnings : take.Warnings.Add(
            "No still marker is near each pulley, so the origin is taken from the log's own path.");
        return new Survey(points.ToImmutable(), points.Count * Knots.Step / ErrorCorrelationTime, offset, warnings);
    }

    // Searches, to one row of the log, for the offset between the clocks at which the two paths match best.
    private (double Offset, RigidTransform Frame) FindClockOffset(List<LogRow> probes)
    {
        const double CoarseStep = 0.1;
        (double Offset, RigidTransform? Frame) Best(double from, double to, double step) => Enumerable
            .Range(0, (int)((to - from) / step) + 1).Select(i => from + (i * step))
            .Select(offset => (offset, Frame: OverlayPaths(probes, offset)))
            .MinBy(tried => tried.Frame?.Misfit ?? double.PositiveInfinity);

        var box = Box.Around(probes.Select(row => row.Estimate))!.Value;
        var middle = probes[probes.Count / 2].Time;
        var coarse = Best(take.Times[0] - middle, take.Times[^1] - middle, CoarseStep).Offset;
        return Best(coarse - CoarseStep, coarse + CoarseStep, Knots.Step) is (var fine, { } frame)
            && frame.Misfit < 0.05 * double.Hypot(box.Width, box.Height)
            ? (fine, frame)
            : throw new CalibrationException($"{take.File.Name} does not show the motion in {log.Name}. Check that "
                + "both are of one run, that the take covers most of it, and that --carriage names the carriage.");
    }

    // Null if the take misses half of the probes. The mirror image is tried too: nothing else tells the wall's front.
    private RigidTransform? OverlayPaths(List<LogRow> probes, double offset)
    {
        List<(Point, Point)> pairs = [];
        foreach (var row in probes)
        {
            if (PlaceNear(row.Time + offset) is { } place)
                pairs.Add((place(row.Time + offset), row.Estimate));
        }

        return pairs.Count > probes.Count / 2
            ? new[] { RigidTransform.Of(pairs, false), RigidTransform.Of(pairs, true) }.MinBy(frame => frame.Misfit)
            : null;
    }

    // Lays the four still markers nearest to the pulleys over the drawn pulleys. Null if a pulley has no such marker.
    private RigidTransform? AlignWithPulleys(RigidTransform rough, RobotSpec robot)
    {
        var still = take.Markers.Concat(take.Bodies.SelectMany(body => body.Markers))
            .Where(marker => marker.Poses.Count > take.Times.Length / 10 && marker.Range < 0.02)
            .Select(marker => OnWall(Track.Median(marker.Positions))).ToList();
        if (still.Count < Knots.Winches)
            return null;

        List<Point> pulleys = [.. robot.Pulleys.Select(pulley => new Point(pulley.X, pulley.Y))];
        double Apart(Point marker, Point pulley) => rough.Apply(marker).DistanceTo(pulley);
        var pairs = pulleys.ConvertAll(pulley =>
            (Marker: still.MinBy(marker => Apart(marker, pulley)), Pulley: pulley));
        return pairs.TrueForAll(pair => Apart(pair.Marker, pair.Pulley) < 0.1 * pulleys[0].DistanceTo(pulleys[2]))
            ? RigidTransform.Of(pairs, rough.IsMirrored)
            : null;
    }

    // The carriage's path around this time of the take; null in or near a gap.
    private Func<double, Point>? PlaceNear(double time)
    {
        var index = starts.IndexAtOrBefore(time - GapMargin);
        if (index < 0 || time + GapMargin > splines[index].End)
            return null;
        var (_, x, y) = splines[index];
        return at => new Point(x.Interpolate(at), y.Interpolate(at));
    }

    private Point OnWall(Vector3 position) => new((wall * position).X, (wall * position).Y);
}
