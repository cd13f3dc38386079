using GtgActors.Planning.Artwork;
using GtgActors.Planning.Model;
using GtgActors.Planning.Paths;

namespace GtgActors.Planning;

/// <summary>
/// Keeps artwork where its recipe's controller is stable. The paper's estimator mistakes a tilt for a shift, so where
/// the carriage has to tilt, the feedback can rock it harder and harder.
/// </summary>
internal static class StableArea
{
    /// <summary>The drawing on the wall, and the limits that keep its travel and parking in the same area.</summary>
    public static (Drawing Drawing, MotionLimits Limits) Place(
        Drawing drawing, Placement placement, Recipe recipe, MotionLimits limits)
    {
        var stable = recipe == Recipe.Paper ? Workspace.Of(limits.Settings.Robot).UprightRectangle : limits.Canvas;
        var centre = placement.Centre is { } given ? (given.X, given.Y) : stable.Centre;
        var isFitted = !placement.HasWidth && !placement.HasHeight
            && stable.Grown(-2 * limits.RunUpLength).Contains(centre);
        var placed = Placing.Place(drawing, placement, isFitted ? stable : limits.Canvas, limits.RunUpLength);
        if (stable == limits.Canvas || placed.Shapes.SelectMany(shape => shape.Points).All(stable.Contains))
            return (placed, limits with { Canvas = stable });

        var warning = $"The paper recipe is steady for x from {stable.XMin:0.###} to {stable.XMax:0.###} m and y from "
            + $"{stable.YMin:0.###} to {stable.YMax:0.###} m. The artwork reaches beyond that, where the carriage may "
            + "rock until the job stops. Use --recipe tuned, or leave out --size and --at.";
        return (placed.WithWarning(warning), limits);
    }
}
