using System.Text.Json.Nodes;

namespace GtgActors.Host.Tests;

/// <summary>What <c>gtg paint</c> says of a robot that is not built as its settings say, and of one that is.</summary>
public sealed class WrongGeometryTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task Drums_that_are_one_percent_small_get_one_warning_with_the_error_to_expect()
    {
        var report = await Paint(Drums(-0.01));

        Assert.Equal("completed", (string?)report["outcome"]);
        Assert.Matches(
            @"about ([7-9]|1[0-3]) mm off for each metre.*'gtg calibrate auto' with the same --link",
            Assert.Single(Events(report)));
    }

    [Theory]
    [InlineData(-0.06, "tuned")]
    [InlineData(0.06, "paper")]
    public async Task Drums_that_would_mar_the_wall_stop_the_job_before_any_paint_lands(double error, string recipe)
    {
        var report = await Paint(Drums(error), "--recipe", recipe);

        Assert.Equal("needs_calibration", (string?)report["advice"]?["cause"]);
        Assert.Empty(PaintedStrokes.Read(folder.PathOf("out")));
    }

    [Theory]
    [InlineData("built:2")]
    [InlineData("built:11")]
    public async Task A_built_rig_that_was_never_calibrated_is_stopped_before_any_paint_lands(string rig)
    {
        var report = await Paint("robot.home = [0, 0]", "--rig", rig);

        Assert.Equal("needs_calibration", (string?)report["advice"]?["cause"]);
        Assert.Empty(PaintedStrokes.Read(folder.PathOf("out")));
    }

    [Fact]
    public async Task A_small_piece_near_home_is_painted_whole_whatever_the_drums()
    {
        var report = await Paint(Drums(-0.06), "--size", "0.3m");

        Assert.Equal("completed", (string?)report["outcome"]);
    }

    [Theory]
    [InlineData("encoder-slip:2@6s+500ms")]
    [InlineData("encoder-slip:4@6s+2s")]
    public async Task Slip_on_a_robot_with_wrong_drums_is_still_called_slip(string fault)
    {
        var report = await Paint(Drums(-0.01), "--fault", fault);

        Assert.Equal("lost_position", (string?)report["advice"]?["cause"]);
    }

    [Theory]
    [InlineData(2, 4, "")]
    [InlineData(6, 4, "")]
    [InlineData(20, 20, "simulation { cable.rigidity = 10000, winch.friction = 0.21 }")]
    public async Task A_robot_whose_geometry_is_right_is_neither_stopped_nor_warned(
        double width, double height, string settings)
    {
        var (x, y) = (width / 2, height / 2);

        var report = await Paint($"robot.pulleys = [[{x}, {-y}], [{x}, {y}], [{-x}, {y}], [{-x}, {-y}]]\n{settings}");

        Assert.Equal(("completed", 0), ((string?)report["outcome"], (int)report["faults"]!));
        Assert.Empty(Events(report));
    }

    public void Dispose() => folder.Dispose();

    private static string Drums(double error) =>
        $"simulation.winch.drum-errors = [{error}, {error}, {error}, {error}]";

    private static IEnumerable<string> Events(JsonNode report) =>
        report["events"]!.AsArray().Select(text => (string)text!);

    private async Task<JsonNode> Paint(string settings, params string[] args) => (await Gtg.Run([
        "paint", "--text", "ATL", "--face", "none", "--robot", folder.Write("robot.conf", settings), .. args,
        "--out", folder.PathOf("out"), "--json"])).Json;
}
