using System.Text;
using GtgActors.Files;

namespace GtgActors.Configuration.Tests;

public class SettingsFileTests
{
    private static Settings Load(string text) => SettingsFile.Load([InputFile.FromText("my.conf", text)]);

    [Fact]
    public void A_file_changes_only_what_it_names_and_may_give_units()
    {
        var expected = SettingsFile.Defaults;
        expected.Robot.Winch.DrumRadius = 0.02;
        expected.Robot.Home = new Vec2 { X = 0.1, Y = -0.5 };

        Assert.Equal(expected, Load("Robot.Winch.drum_radius = 2 cm # wider\nrobot { home = [100mm, -0.5] }"));
    }

    [Fact]
    public void An_empty_file_is_refused_and_not_taken_for_the_reference_robot()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("my.conf", "\n");
        Assert.Contains("is empty", Assert.Throws<InputException>(() => SettingsFile.Load(path)).Message);
    }

    [Fact]
    public void A_comma_may_follow_a_block() => Assert.Equal(
        Load("robot.home = [0.1, 0]\nrobot.spray.fill-width = 5cm\nplanning.timing.rest = 1"),
        Load("robot { spray { fill-width = 5cm } , home = [0.1, 0], }, planning { timing { rest = 1 }, },"));

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\r")]
    [InlineData("utf-32", "\n")]
    [InlineData("iso-8859-1", "\n")]
    public void A_file_reads_the_same_however_it_was_saved(string encodingName, string lineEnd)
    {
        const string Text = "# tilt\nrobot {\n  carriage.max-tilt = 2°\n}\n";
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(Text.ReplaceLineEndings(lineEnd))];

        var settings = SettingsFile.Load([new InputFile("my.conf", bytes)]);

        Assert.Equal(2 * Math.PI / 180, settings.Robot.Carriage.MaxTilt, 12);
    }

    [Theory]
    [InlineData("robot.winch.radius = 1", "no setting 'robot.winch.radius'")]
    [InlineData("robot.carriage.mass = -1", "robot.carriage.mass is -1. It must be from 0.05 to 50 kg")]
    [InlineData("robot.carriage.mass = heavy", "robot.carriage.mass is 'heavy'")]
    [InlineData("robot.carriage.mass = NaN", "robot.carriage.mass is 'NaN'")]
    [InlineData("\nrobot.carriage.mass = 1,2", "line 2: a decimal comma")]
    [InlineData("robot.carriage.mass = # later", "has no value")]
    [InlineData("robot.pulleys = [[1, 2]]", "has 1 entries. It needs 4")]
    [InlineData("robot.pulleys = []", "has 0 entries")]
    [InlineData("robot.home = [0,5, 0,5]", "must be a point")]
    [InlineData("robot = 3", "must be a block")]
    [InlineData("robot {\n winch {\n}", "line 1: this '{' is never closed")]
    [InlineData("robot.home = ${robot.home}", "substitutions")]
    [InlineData("include \"other.conf\"", "includes")]
    [InlineData("robot.winch.plan-min = 1.2", "plan-min must be less than plan-max")]
    [InlineData("robot.pulleys = [[-1, -1], [-1, 1], [1, 1], [1, -1]]", "in the order")]
    public void A_bad_setting_is_refused_with_its_file_and_cause(string text, string cause)
    {
        var message = Assert.Throws<InputException>(() => Load(text)).Message;

        Assert.StartsWith("my.conf", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("a {")]
    [InlineData("a.")]
    public void Endless_nesting_is_refused(string level) => Assert.Contains(
        "deeper than the limit",
        Assert.Throws<InputException>(() => Load(string.Concat(Enumerable.Repeat(level, 100_000)))).Message);
}
