using GtgActors.Configuration;
using GtgActors.Files;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;

namespace GtgActors.Murals.Tests.Walls;

public sealed class FleetRowTests
{
    [Theory]
    [InlineData(1, "reference-robot")]
    [InlineData(4, "reference-robot")]
    [InlineData(3, "frame-20m")]
    public void A_row_is_centred_and_can_paint_from_end_to_end(int count, string robot)
    {
        var fleet = FleetRow.Of(count, SettingsFile.Load(robot));

        var (first, last) = (fleet.Wall.Frames[0], fleet.Wall.Frames[^1]);
        var paintable = PaintableArea.Of(fleet).Grown(RobotReach.SwingMargin + 1e-9);
        Assert.Equal(("robot-1", $"robot-{count}", count), (first.Name, last.Name, fleet.Robots.Length));
        Assert.Equal(-first.Origin.X, last.Origin.X, 9);
        Assert.True(paintable.Contains(first.Canvas.ToBox()) && paintable.Contains(last.Canvas.ToBox()));
    }

    [Fact]
    public void Neighbouring_canvases_share_a_strip()
    {
        var frames = FleetRow.Of(2, SettingsFile.Defaults).Wall.Frames;

        Assert.InRange(frames[0].Canvas.Max.X - frames[1].Canvas.Min.X, 0.2, 0.3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(Fleet.MaxRobots + 1)]
    public void A_row_of_none_or_of_too_many_is_refused(int count) => Assert.Contains(
        "Give 1 to 1000", Assert.Throws<InputException>(() => FleetRow.Of(count, SettingsFile.Defaults)).Message);
}
