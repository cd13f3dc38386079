using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Planning.Geometry;
using GtgActors.Planning.Model;
using GtgActors.Planning.Tests.Optimization;
using GtgActors.Planning.Timing;

namespace GtgActors.Planning.Tests.Model;

public sealed class WorkspaceTests
{
    [Theory]
    [InlineData("3deg", 2.4, 2.0)]
    [InlineData("0", 1.5, 1.1)]
    public void The_rectangle_depends_on_the_tilt_allowed(string tilt, double width, double height)
    {
        var rectangle = Workspace.Of(Robot($"carriage.max-tilt = {tilt}")).Rectangle;

        Assert.Equal(width, rectangle.Width, tolerance: 0.1);
        Assert.Equal(height, rectangle.Height, tolerance: 0.1);
    }

    [Theory]
    [InlineData("carriage.max-tilt = 3deg")]
    [InlineData("carriage.max-tilt = 0")]
    [InlineData("pulleys = [[5, 0.2], [4.8, 3], [0.3, 2.9], [0, 0]], home = [2, 1]")]
    public void The_carriage_can_be_held_all_over_the_rectangle(string setting)
    {
        var robot = Robot(setting);
        var statics = new Statics(robot, robot.Carriage.MaxTilt);
        var r = Workspace.Of(robot).Rectangle;

        var grid =
            from i in Enumerable.Range(0, 102)
            from j in Enumerable.Range(0, 54)
            select new Point(r.XMin + (r.Width * i / 101), r.YMin + (r.Height * j / 53));
        Assert.All(grid, place => Assert.True(statics.CanHold(place, 1.317) && statics.CanHold(place, 1.006)));
    }

    [Fact]
    public void The_workspace_is_larger_than_its_rectangle_and_sags_at_the_top()
    {
        var workspace = Workspace.Of(SettingsFile.Defaults.Robot);
        var above = workspace.Rectangle.YMax + 0.02;

        Assert.True(workspace.Contains((1, above)));
        Assert.False(workspace.Contains((0, above)));
        Assert.False(workspace.Contains((double.NaN, 0)));
    }

    [Fact]
    public void Even_a_strong_robot_keeps_clear_of_its_frame()
    {
        var workspace = Workspace.Of(Robot("winch { plan-min = 0, plan-max = 50, clamp-max = 50 }"));

        Assert.Equal(1.22 - 0.12 - 0.05, workspace.Outline().Max(place => place.Y), tolerance: 0.001);
        Assert.False(workspace.Contains((1.52 - 0.16, 0)));
    }

    [Fact]
    public void A_changed_robot_gets_a_new_workspace()
    {
        var robot = SettingsFile.Defaults.Robot;
        var before = Workspace.Of(robot).Rectangle;

        robot.Carriage.FullMass = 3;

        Assert.True(Workspace.Of(robot).Rectangle.Height < before.Height);
    }

    [Theory]
    [InlineData("winch.plan-max = 0.12")]
    [InlineData("carriage.full-mass = 40")]
    public void A_robot_that_can_hold_nothing_says_so(string setting) =>
        Assert.Contains("cannot hold", Assert.Throws<InputException>(() => Workspace.Of(Robot(setting))).Message);

    [Fact]
    public void A_path_that_leaves_the_workspace_is_refused_with_its_time_its_place_and_what_would_fit()
    {
        var workspace = Workspace.Of(SettingsFile.Defaults.Robot);

        DesiredLeg[] legs = [Routes.Unpainted([(0, 0), (0, 0)]), Routes.Unpainted([(0, 0), (1.4, 0.25)])];

        var error = Assert.Throws<InputException>(() => new DesiredTrajectory([.. legs], []).CheckWithin(workspace));

        Assert.Contains("At 0.03 s the path reaches (1.4, 0.25) m", error.Message);
        Assert.Contains("x from -1.239 to 1.239 m and y from -0.959 to 0.959 m", error.Message);
    }

    private static RobotSpec Robot(string setting) => Routes.SettingsWith($"robot {{ {setting} }}").Robot;
}
