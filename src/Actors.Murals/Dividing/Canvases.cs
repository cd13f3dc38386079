using GtgActors.Planning.Geometry;
using GtgActors.Protos;

namespace GtgActors.Murals.Dividing;

/// <summary>Finds the robots whose canvases hold a place.</summary>
internal sealed class Canvases(Reach reach)
{
    private readonly Dictionary<((int, int) Cell, uint Rgb), ImmutableArray<int>> known = [];

    public Grid Edges { get; } = Grid.Along([.. reach.Site.Robots.Select(reach.Paintable)]);

    /// <summary>Those that have the can.</summary>
    public ImmutableArray<int> Under(Point place, Can can)
    {
        var key = (Edges.CellOf(place), can.Rgb);
        if (!known.TryGetValue(key, out var robots))
            robots = known[key] = [.. reach.Site.Robots.Where(robot => Holds(robot, place, can))];
        return robots;
    }

    // A cell has its upper edges and not its lower ones.
    private bool Holds(int robot, Point place, Can can) => reach.Paintable(robot) is var box && box.Contains(place)
        && place.X > box.XMin && place.Y > box.YMin && reach.Site.Wall.Frames[robot].Has(can);
}
