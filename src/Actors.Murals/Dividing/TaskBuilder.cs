using GtgActors.Planning.Artwork;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;

namespace GtgActors.Murals.Dividing;

/// <summary>Turns a batch into a task: puts its pieces in order, and finishes the ends that were cut.</summary>
internal sealed class TaskBuilder
{
    // Seconds by which the can opens or closes early or late.
    private const double Jitter = 0.01;

    private const double Rounding = 1e-7;

    private readonly Can can;
    private readonly MotionLimits limits;
    private readonly Brush brush;

    // Each side of a cut goes on by as much as a late opening or an early closing takes from it.
    private readonly double lap;

    private TaskBuilder(Can can, MotionLimits limits)
    {
        (this.can, this.limits, brush) = (can, limits, Brush.Of(limits.Settings, can.Cap));
        lap = Math.Min(Jitter * limits.Timing.EdgeSpeed, RobotReach.Stray / 2);
    }

    /// <param name="start">Where the nozzle comes from.</param>
    /// <param name="settings">The robot's, in the mural's style.</param>
    public static MuralTask TaskOf(TaskDraft draft, Point start, RobotReach reach, RobotSettings settings)
    {
        var box = reach.BoxFor(draft.Robot, draft.Bounds);
        var stitching = new TaskBuilder(draft.Pieces[0].Stroke.Can, new MotionLimits(settings, RobotReach.RoomIn(box)));
        var pieces = StrokeSection.Mended(draft.Pieces).Select(stitching.Lapped).ToLookup(section => section.IsFill);
        var strokes = stitching.Fills([.. pieces[true]], draft.Bounds.Corners.MinBy(start.DistanceTo));
        strokes.AddRange(stitching.Curves(pieces[false], strokes is [.., var last] ? last.Trace.Points[^1] : start));
        var task = new MuralTask
        {
            Robot = (uint)draft.Robot,
            Can = stitching.can.Clone(),
            Box = box.ToRectangle(),
            Strokes = { strokes.Select(TaskStrokes.ToMessage) },
        };
        task.Seconds = TaskPlanner.Forecast(task, reach.Geometry.Wall.Frames[draft.Robot], settings);
        return task;
    }

    private StrokeSection Lapped(StrokeSection section) => section.Between(section.From - lap, section.To + lap);

    private IEnumerable<Stroke> Curves(IEnumerable<StrokeSection> pieces, Point start) =>
        StrokeTour.Through(pieces.Select(section => StrokeTour.Ways(section.Trace)), start, (from, to) => from == to)
            .Select(line => new Stroke(can, line, StrokeKind.Curve));

    // The cut rows become a zigzag again, so the can stays open at the seam and its timing does not matter. A link
    // between two neighbouring rows lies within their paint.
    private List<Stroke> Fills(List<StrokeSection> pieces, Point start)
    {
        HashSet<Point> cuts =
        [
            .. pieces.Where(section => section.StartsAtCut).Select(section => section.Trace.Points[0]),
            .. pieces.Where(section => section.EndsAtCut).Select(section => section.Trace.Points[^1]),
        ];
        var setback = new Lazy<double>(Setback);
        return StrokeTour.Through(pieces.Select(section => StrokeTour.Ways(section.Trace)), start, IsLink)
            .ConvertAll(line => new Stroke(can, Trace.Untimed(WithTurnsSetBack([.. line.Points])), StrokeKind.Zigzag));

        bool IsLink(Point from, Point to) =>
            cuts.Contains(from) && cuts.Contains(to) && from.DistanceTo(to) < brush.Spacing + brush.Tolerance;

        Point[] WithTurnsSetBack(Point[] line)
        {
            for (var i = 1; i + 2 < line.Length; i++)
            {
                var (coming, link, going) = (line[i] - line[i - 1], line[i + 1] - line[i], line[i + 2] - line[i + 1]);
                if (!IsLink(line[i], line[i + 1]) || coming.X * going.X >= 0
                    || Math.Abs(coming.Y) + Math.Abs(link.X) + Math.Abs(going.Y) > Rounding)
                    continue;
                var back = coming.Unit * Math.Min(setback.Value, Math.Min(coming.Length, going.Length) / 2);
                (line[i], line[i + 1]) = (limits.Canvas.Clamp(line[i] - back), limits.Canvas.Clamp(line[i + 1] - back));
            }

            return line;
        }
    }

    // The nozzle dwells in a turn, so turns that met on the seam would lay a heavy band there. They stop a third of
    // the rows' spacing short of it, less an allowance for what the plan's style rounds off them.
    private double Setback()
    {
        var (row, smoothing) = (limits.SpeedOf(can), new Smoothing(limits.Settings));
        var turn = Trace.Untimed([(-row, 0), (0, 0), (0, brush.Spacing), (-row, brush.Spacing)]);
        var timed = new StrokeTiming(limits, Pace.Tuned.TimeScale).Time(new Stroke(can, turn, StrokeKind.Zigzag));
        var cornerCut = smoothing.Of([.. timed.Points], smoothing.Reach).Min(place => place.Length);
        return lap + (brush.Spacing / 3) - (1.5 * cornerCut);
    }
}
