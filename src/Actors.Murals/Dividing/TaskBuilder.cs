using GtgActors.Planning.Artwork;
using GtgActors.Planning.Optimization;
using GtgActors.Planning.Paths;
using GtgActors.Planning.Timing;

namespace GtgActors.Murals.Dividing;

/// <summary>Turns a draft into a task: puts its sections in order, and finishes the ends that were cut.</summary>
internal sealed class TaskBuilder(Can can, MotionLimits limits)
{
    // How early or late the can may open or close.
    private const double JitterSeconds = 0.01;

    private const double Rounding = 1e-7;

    private readonly Brush brush = Brush.Of(limits.Settings, can.Cap);

    // Each side of a cut is extended by the length of line that a late opening or an early closing would lose.
    private readonly double overlap = Math.Min(JitterSeconds * limits.Timing.EdgeSpeed, RobotReach.SwingMargin / 2);

    /// <param name="start">Where the nozzle comes from.</param>
    /// <param name="settings">The robot's settings, in the mural's style.</param>
    public static MuralTask TaskOf(TaskDraft draft, Point start, RobotReach reach, RobotSettings settings)
    {
        var box = reach.BoxFor(draft.Robot, draft.Bounds);
        var can = draft.Sections[0].Stroke.Can;
        var builder = new TaskBuilder(can, new MotionLimits(settings, RobotReach.PathAreaIn(box)));
        var sections = StrokeSection.Joined(draft.Sections).ConvertAll(builder.Extended);
        var fills = sections.FindAll(section => section.IsFill);
        var curves = sections.FindAll(section => !section.IsFill);
        var strokes = builder.Fills(fills, draft.Bounds.Corners.MinBy(start.DistanceTo));
        strokes.AddRange(builder.Curves(curves, strokes is [.., var last] ? last.Trace.Points[^1] : start));
        var task = new MuralTask
        {
            Robot = (uint)draft.Robot,
            Can = can.Clone(),
            Box = box.ToRectangle(),
            Strokes = { strokes.Select(TaskStrokes.ToMessage) },
        };
        task.Seconds = TaskPlanner.EstimateSeconds(task, reach.Geometry.Wall.Frames[draft.Robot], settings);
        return task;
    }

    private StrokeSection Extended(StrokeSection section) =>
        section.Between(section.From - overlap, section.To + overlap);

    private IEnumerable<Stroke> Curves(IEnumerable<StrokeSection> sections, Point start) => StrokeTour
        .Through(sections.Select(section => StrokeTour.Candidates(section.Trace)), start, (from, to) => from == to)
        .Select(line => new Stroke(can, line, StrokeKind.Curve));

    // Links the cut rows into a zigzag again, so that the can stays open at the seam and its timing does not matter. A
    // link between two neighbouring rows adds no visible paint, since it lies within the paint of those rows.
    private List<Stroke> Fills(List<StrokeSection> sections, Point start)
    {
        HashSet<Point> cuts =
        [
            .. sections.Where(section => section.StartsAtCut).Select(section => section.Trace.Points[0]),
            .. sections.Where(section => section.EndsAtCut).Select(section => section.Trace.Points[^1]),
        ];
        var inset = new Lazy<double>(TurnInset);
        return StrokeTour.Through(sections.Select(section => StrokeTour.Candidates(section.Trace)), start, IsLink)
            .ConvertAll(line => new Stroke(can, Trace.Untimed(WithTurnsInset([.. line.Points])), StrokeKind.Zigzag));

        bool IsLink(Point from, Point to) =>
            cuts.Contains(from) && cuts.Contains(to) && from.DistanceTo(to) < brush.Spacing + brush.Tolerance;

        Point[] WithTurnsInset(Point[] line)
        {
            for (var i = 1; i + 2 < line.Length; i++)
            {
                var coming = line[i] - line[i - 1];
                var link = line[i + 1] - line[i];
                var going = line[i + 2] - line[i + 1];
                if (!IsLink(line[i], line[i + 1]) || coming.X * going.X >= 0
                    || Math.Abs(coming.Y) + Math.Abs(link.X) + Math.Abs(going.Y) > Rounding)
                    continue;
                var back = coming.Unit * Math.Min(inset.Value, Math.Min(coming.Length, going.Length) / 2);
                (line[i], line[i + 1]) = (limits.Canvas.Clamp(line[i] - back), limits.Canvas.Clamp(line[i + 1] - back));
            }

            return line;
        }
    }

    // How far a turn is pulled back. The nozzle is slow in a turn, so turns that met on the seam would lay a heavy band
    // there. They stop a third of the row spacing short of the seam, less what the plan's style rounds off them.
    private double TurnInset()
    {
        var row = limits.SpeedOf(can);
        var smoothing = new Smoothing(limits.Settings);
        var turn = Trace.Untimed([(-row, 0), (0, 0), (0, brush.Spacing), (-row, brush.Spacing)]);
        var timed = new StrokeTiming(limits, Pace.Tuned.TimeScale).Time(new Stroke(can, turn, StrokeKind.Zigzag));
        var cornerCut = smoothing.Of([.. timed.Points], smoothing.DecayKnots).Min(place => place.Length);
        return overlap + (brush.Spacing / 3) - (1.5 * cornerCut);
    }
}
