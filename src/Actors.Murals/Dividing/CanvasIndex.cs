using GtgActors.Planning.Geometry;

namespace GtgActors.Murals.Dividing;

/// <summary>Finds the robots whose canvases hold a place.</summary>
internal sealed class CanvasIndex(RobotReach reach)
{
    private readonly Dictionary<(int, int), ImmutableArray<int>> known = [];

    public WallGrid Edges { get; } = WallGrid.Along([.. reach.Geometry.Robots.Select(reach.Paintable)]);

    public Box Bounds => new(Edges.Uprights[0], Edges.Levels[0], Edges.Uprights[^1], Edges.Levels[^1]);

    public ImmutableArray<int> Under(Point place)
    {
        var cell = Edges.CellOf(place);
        if (!known.TryGetValue(cell, out var robots))
            robots = known[cell] = [.. reach.Geometry.Robots.Where(robot => Holds(reach.Paintable(robot), place))];
        return robots;
    }

    /// <summary>Those of them that have the can.</summary>
    public ImmutableArray<int> Under(Point place, Can can) =>
        Under(place).RemoveAll(robot => !reach.Geometry.Wall.Frames[robot].Has(can));

    // A cell has its upper edges and not its lower ones.
    private static bool Holds(Box canvas, Point place) =>
        canvas.Contains(place) && place.X > canvas.XMin && place.Y > canvas.YMin;
}
