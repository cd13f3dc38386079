namespace GtgActors.Murals.Coordination;

/// <summary>The latest report of every robot, from which the fleet's status is made.</summary>
internal sealed class FleetStatusTable(MuralSetup setup)
{
    private readonly Dictionary<string, (FleetRobot Robot, TimeSpan HeardAt)?> heard =
        setup.Wall.Frames.ToDictionary(frame => frame.Name, _ => default((FleetRobot, TimeSpan)?));

    private MuralNews? news;

    public void Hear(RobotReport report, TimeSpan now)
    {
        if (heard.ContainsKey(report.Robot.Name))
            heard[report.Robot.Name] = (report.Robot, now);
    }

    public void Note(MuralNews latest) => news = latest;

    /// <param name="mural">The mural that is being painted, if any.</param>
    public FleetStatus Status(Mural? mural, TimeSpan now)
    {
        var inMural = (news?.Mural.Id == mural?.Id ? news?.Robots : null)?.ToDictionary(robot => robot.Name) ?? [];
        var status = new FleetStatus { Wall = setup.Wall, Mural = mural, Coordinator = setup.Node };
        foreach (var frame in setup.Wall.Frames)
        {
            var last = heard[frame.Name];
            var robot = last?.Robot.Clone() ?? new FleetRobot { Name = frame.Name };
            robot.Lost = !((now - last?.HeardAt)?.TotalSeconds <= setup.Settings.Murals.Lease);
            robot.Retired = robot.Lost && inMural.GetValueOrDefault(frame.Name)?.Retired == true;
            if (robot.Lost)
                robot.Advice = robot.Retired ? RobotReports.RetiredAdvice : RobotReports.SilentAdvice;
            robot.Lease.AddRange(inMural.GetValueOrDefault(frame.Name)?.Lease ?? []);
            status.Robots.Add(robot);
        }

        return status;
    }
}
