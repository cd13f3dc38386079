using GtgActors.Murals.Space;

namespace GtgActors.Murals.Walls;

/// <summary>The rules that the robots on one wall must keep to work together.</summary>
internal static class WallRules
{
    private const string MakeRoom = "Move the frames apart, or lower the clearance or the allowance.";

    /// <summary>The first rule that the fleet breaks, with its remedy; null when it keeps all.</summary>
    public static string? FirstProblem(Fleet fleet)
    {
        var geometry = new WallGeometry(fleet.Wall);
        return UnequalWidths(fleet).Concat(CrowdedHomes(geometry)).Concat(BlockedCanStops(geometry)).FirstOrDefault();
    }

    private static IEnumerable<string> UnequalWidths(Fleet fleet) =>
        from robot in fleet.Robots.Index()
        let first = fleet.Robots[0].Robot.Spray
        let spray = robot.Item.Robot.Spray
        where spray.OutlineWidth != first.OutlineWidth || spray.FillWidth != first.FillWidth
        select $"{fleet.Wall.Frames[robot.Index].Name} sprays lines of another width than {fleet.Wall.Frames[0].Name}, "
            + "which would show at the seams. Give all robots the same robot.spray.outline-width and fill-width.";

    private static IEnumerable<string> CrowdedHomes(WallGeometry geometry) =>
        from robot in geometry.Robots
        from other in geometry.NeighboursOf(robot)
        where geometry.Clash(geometry.AtHome(robot), geometry.AtHome(other))
        select $"{geometry.Wall.Frames[robot].Name} and {geometry.Wall.Frames[other].Name} are in each other's way at "
            + $"home: a carriage comes within {geometry.Gap * 1000:0} mm of the other's carriage or cables. {MakeRoom}";

    private static IEnumerable<string> BlockedCanStops(WallGeometry geometry) =>
        from robot in geometry.Robots
        let stop = geometry.Wall.Frames[robot].CanStop.ToPoint()
        where !geometry.CanReach(robot, new Box(stop.X, stop.Y, stop.X, stop.Y))
        select $"{geometry.Wall.Frames[robot].Name} cannot get past its neighbours to {stop} m, where its cans are "
            + "changed. Move that place with planning.timing.parking, or move the frames apart.";
}
