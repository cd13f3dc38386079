using GtgActors.Murals.Space;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Paths;

namespace GtgActors.Murals.Dividing;

/// <summary>Which strokes a robot can paint in one task, and the box that it needs for them.</summary>
/// <param name="cap">Of the strokes.</param>
/// <param name="within">What no box may leave.</param>
internal sealed class RobotReach(WallGeometry geometry, RobotSettings settings, Cap cap = Cap.Outline, Box? within = null)
{
    /// <summary>How far a plan may swing past its path. Strokes and their run-ups keep this far inside a box.</summary>
    public const double Stray = 0.012;

    private const double Rounding = 1e-7;

    private readonly double runUp = new MotionLimits(settings, default).RunUpLength;
    private readonly Box[] canvases = [.. geometry.Wall.Frames.Select(frame => frame.Canvas.ToBox())];
    private readonly Dictionary<(int, Box), bool> known = [];

    public WallGeometry Geometry => geometry;

    /// <summary>Where a task's path may go. Around a single row that is a thin box, and never an empty one.</summary>
    public static Box RoomIn(Box box) =>
        Box.Union(box.Grown(-Stray), default(Box).Grown(Stray / 10).Moved(box.Centre))!.Value;

    public RobotReach With(Cap other) => new(geometry, settings, other, within);

    /// <summary>Where its strokes may lie, if no neighbour is in the way.</summary>
    public Box Paintable(int robot) => canvases[robot].Grown(-Stray);

    public bool Spans(int robot, Box strokes) => Paintable(robot).Grown(Rounding).Contains(strokes);

    public bool Holds(int robot, Box strokes)
    {
        if (!Spans(robot, strokes))
            return false;
        if (!known.TryGetValue((robot, strokes), out var holds))
            holds = known[(robot, strokes)] = geometry.CanReach(robot, BoxFor(robot, strokes));
        return holds;
    }

    public Box BoxFor(int robot, Box strokes)
    {
        // A fill has no run-ups. Only its turns at a seam may be drawn out sideways.
        var motion = cap == Cap.Fill
            ? strokes with { XMin = strokes.XMin - runUp, XMax = strokes.XMax + runUp }
            : strokes.Grown(runUp);
        var box = canvases[robot].Clamp(motion.Grown(Stray));
        return within?.Clamp(box) ?? box;
    }
}
