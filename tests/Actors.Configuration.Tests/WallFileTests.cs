using System.Text;
using GtgActors.Files;
using GtgActors.Murals;
using GtgActors.Murals.Walls;
using GtgActors.Planning.Geometry;

namespace GtgActors.Configuration.Tests;

public sealed class WallFileTests : IDisposable
{
    private static readonly string Example = Repository.PathOf("examples/wall.conf");

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_example_places_three_robots_with_their_cans_and_settings()
    {
        var fleet = WallFile.Load(Example, SettingsFile.Defaults).Fleet;

        var right = fleet.Wall.Frames[2];
        Assert.Equal(["left", "middle", "right"], fleet.Wall.Frames.Select(frame => frame.Name));
        Assert.Equal([4, 4, 3], fleet.Wall.Frames.Select(frame => frame.Cans.Count));
        Assert.Equal(new Point(2.2, 0.05), right.Home.ToPoint());
        Assert.Equal(0, right.Pulleys[1].ToPoint().DistanceTo((3.72, 1.27)), 9);
        Assert.Equal([0.4, 0.4, 0.38], fleet.Robots.Select(robot => robot.Robot.Spray.OpenDelay));
    }

    [Fact]
    public void A_file_saved_on_Windows_reads_the_same()
    {
        var text = "\uFEFF" + File.ReadAllText(Example).ReplaceLineEndings("\r\n");
        var path = scratch.Write("wall.conf", Encoding.Unicode.GetBytes(text));

        var fleet = WallFile.Load(path, SettingsFile.Defaults).Fleet;

        Assert.Equal(WallFile.Load(Example, SettingsFile.Defaults).Fleet.Wall, fleet.Wall);
    }

    [Fact]
    public void A_robots_own_file_is_laid_over_the_common_settings()
    {
        var common = SettingsFile.Defaults;
        common.Planning.Timing.FillSpeed = 0.4;
        scratch.Write("old.conf", "robot.calibration.pulley-offsets = [[1cm, 0], [0, 0], [0, 0], [0, 0]]");
        var path = scratch.Write("wall.conf", """
            clearance = 6cm
            robots = [{name = a, at = [0, 0], settings = old.conf}, {name = b, at = [30, 0], settings = frame-20m}]
            """);

        var fleet = WallFile.Load(path, common).Fleet;

        Assert.Equal(1.53, fleet.Wall.Frames[0].Pulleys[0].X, 9);
        Assert.Equal(40, fleet.Wall.Frames[1].Pulleys[0].X, 9);
        Assert.All(fleet.Robots, robot => Assert.Equal(0.4, robot.Planning.Timing.FillSpeed));
        Assert.Equal((0.06, 0.06), (fleet.Wall.Clearance, fleet.Robots[1].Murals.Clearance));
        Assert.Equal(0.05, common.Murals.Clearance);
    }

    [Theory]
    [InlineData("", "there are no robots")]
    [InlineData("robots = [\n{name = a\n]", "line 3")]
    [InlineData("robots = 3", "must be a list")]
    [InlineData("robots = [left]", "must be a block")]
    [InlineData("robots = [{at = [0, 0]}]", "robot 1: its name must be")]
    [InlineData("robots = [{name = \"../a\", at = [0, 0]}]", "robot 1: its name must be")]
    [InlineData("robots = [{name = a}]", "robot 1 (a): it has no place")]
    [InlineData("robots = [{name = a, at = [0, 0], colour = red}]", "The settings here are name, at, cans, settings")]
    [InlineData("robots = [{name = a, at = [0, 0], cans = [Lemon]}]", "'Lemon' is neither a colour nor")]
    [InlineData("robots = [{name = a, at = [0, 0], cans = []}]", "robot 1 (a): its list of cans is empty")]
    [InlineData("robots = [{name = a, at = [0, 0], settings = gone.conf}]", "gone.conf: no such file")]
    [InlineData("robots = [{name = a, at = [0, 0], settings.robot.home = [9, 0]}]", "(a): robot.home must lie inside")]
    [InlineData("robots = [{name = a, at = [0, 0], settings.robot.spray.x = 1}]", "'settings.robot.spray.x'")]
    [InlineData("robots = [{name = a, at = [0, 0], settings.murals.lease = 9}]", "for the whole wall")]
    [InlineData("clearance = 50\nrobots = [{name = a, at = [0, 0]}]", "clearance is 50. It must be from")]
    [InlineData("cans = [{name = A, colour = red}, {name = a, colour = tan}]\nrobots = [{}]", "two are called 'A'")]
    public void A_mistake_is_named_with_its_place(string text, string expected) =>
        Assert.Contains(expected, Refusal(text));

    [Theory]
    [InlineData("name = A, at = [2.2, 0]", "robot 2: an earlier robot is called 'A'")]
    [InlineData("name = b, at = [0.2, 0]", "a and b are in each other's way at home")]
    [InlineData("name = b, at = [1.52, 0.36]", "a cannot get past its neighbours to (0, -0.863) m")]
    [InlineData("name = b, at = [2.2, 0], settings.robot.spray.fill-width = 5cm", "b sprays lines of another width")]
    public void Robots_that_cannot_work_together_are_refused(string second, string expected) =>
        Assert.Contains(expected, Refusal($"robots = [{{name = a, at = [0, 0]}}, {{{second}}}]"));

    [Fact]
    public void Too_many_robots_are_refused() => Assert.Contains(
        "there are 1001 robots, and the limit is 1000",
        Refusal($"robots = [{string.Join('\n', Enumerable.Repeat("{name = a}", Fleet.MaxRobots + 1))}]"));

    private string Refusal(string text)
    {
        var path = scratch.Write("wall.conf", text);
        var error = Assert.Throws<InputException>(() => WallFile.Load(path, SettingsFile.Defaults));
        Assert.StartsWith(path, error.Message);
        return error.Message;
    }
}
