namespace GtgActors.Murals.Dividing;

/// <summary>Finds the robots whose canvases contain a place on the wall.</summary>
internal sealed class CanvasIndex(RobotReach reach)
{
    private readonly Dictionary<(int, int), ImmutableArray<int>> robotsByCell = [];

    public WallGrid Edges { get; } = WallGrid.Along([.. reach.Geometry.Robots.Select(reach.Paintable)]);

    public Box Bounds => new(Edges.Xs[0], Edges.Ys[0], Edges.Xs[^1], Edges.Ys[^1]);

    public ImmutableArray<int> RobotsAt(Point place)
    {
        var cell = Edges.CellOf(place);
        if (!robotsByCell.TryGetValue(cell, out var robots))
            robots = robotsByCell[cell] = [.. reach.Geometry.Robots.Where(robot => Has(reach.Paintable(robot), place))];
        return robots;
    }

    /// <summary>The robots whose canvases contain the place, and that have the can.</summary>
    public ImmutableArray<int> RobotsAt(Point place, Can can) =>
        RobotsAt(place).RemoveAll(robot => !reach.Geometry.Wall.Frames[robot].Has(can));

    // Like a cell of the grid, a canvas here includes its top and right edges, but not its bottom and left ones.
    private static bool Has(Box canvas, Point place) =>
        canvas.Contains(place) && place.X > canvas.XMin && place.Y > canvas.YMin;
}
