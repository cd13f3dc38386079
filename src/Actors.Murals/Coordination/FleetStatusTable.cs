namespace GtgActors.Murals.Coordination;

/// <summary>The last word of every robot, for whoever looks at the fleet.</summary>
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

    /// <param name="mural">The one whose turn it is.</param>
    public FleetStatus Status(Mural? mural, TimeSpan now)
    {
        var leases = (news?.Mural.Id == mural?.Id ? news?.Robots : null)?.ToDictionary(robot => robot.Name) ?? [];
        var status = new FleetStatus { Wall = setup.Wall, Mural = mural, Coordinator = setup.Node };
        foreach (var frame in setup.Wall.Frames)
        {
            var last = heard[frame.Name];
            var robot = last?.Robot.Clone() ?? new FleetRobot { Name = frame.Name };
            robot.Lost = !((now - last?.HeardAt)?.TotalSeconds <= setup.Settings.Murals.Lease);
            robot.Retired = robot.Lost && leases.GetValueOrDefault(frame.Name)?.Retired == true;
            robot.Advice = robot.Retired ? RobotReports.Retirement : robot.Lost ? RobotReports.Silence : robot.Advice;
            robot.Lease.AddRange(leases.GetValueOrDefault(frame.Name)?.Lease ?? []);
            status.Robots.Add(robot);
        }

        return status;
    }
}
