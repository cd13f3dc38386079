using GtgActors.Murals.Space;
using GtgActors.Planning.Paths;

namespace GtgActors.Murals.Dividing;

/// <summary>Says which strokes a robot can paint in one task, and what box its motion then needs.</summary>
/// <param name="cap">The cap that the strokes are painted with.</param>
/// <param name="within">If given, every task's box is clipped to this one.</param>
public sealed class RobotReach(
    WallGeometry geometry, RobotSettings settings, Cap cap = Cap.Outline, Box? within = null)
{
    /// <summary>How far a plan may swing past its path, in m. Paths keep this far inside a task's box.</summary>
    public const double SwingMargin = 0.012;

    private const double Rounding = 1e-7;

    private readonly double runUp = new MotionLimits(settings, default).RunUpLength;
    private readonly Box[] canvases = [.. geometry.Wall.Frames.Select(frame => frame.Canvas.ToBox())];
    private readonly Dictionary<(int, Box), bool> fitCache = [];

    public WallGeometry Geometry => geometry;

    /// <summary>Where a task's path may go: its box less the margin, but never an empty box.</summary>
    public static Box PathAreaIn(Box box) =>
        Box.Union(box.Grown(-SwingMargin), default(Box).Grown(SwingMargin / 10).Moved(box.Centre))!.Value;

    public RobotReach ForCap(Cap other) => new(geometry, settings, other, within);

    /// <summary>Where the robot's strokes may lie, if no neighbour is in the way.</summary>
    public Box Paintable(int robot) => canvases[robot].Grown(-SwingMargin);

    public bool IsOnCanvas(int robot, Box bounds) => Paintable(robot).Grown(Rounding).Contains(bounds);

    /// <summary>Whether the robot can paint these bounds in one task, with its neighbours making way.</summary>
    public bool FitsOneTask(int robot, Box bounds)
    {
        if (!IsOnCanvas(robot, bounds))
            return false;
        if (!fitCache.TryGetValue((robot, bounds), out var fits))
            fits = fitCache[(robot, bounds)] = geometry.CanReach(robot, BoxFor(robot, bounds));
        return fits;
    }

    public Box BoxFor(int robot, Box bounds)
    {
        // A fill has no run-ups. It needs room only at its sides, where its turns at a seam may be extended.
        var motion = cap == Cap.Fill
            ? bounds with { XMin = bounds.XMin - runUp, XMax = bounds.XMax + runUp }
            : bounds.Grown(runUp);
        var box = canvases[robot].Clamp(motion.Grown(SwingMargin));
        return within?.Clamp(box) ?? box;
    }
}
