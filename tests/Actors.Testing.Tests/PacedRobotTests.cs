using GtgActors.Configuration;
using GtgActors.Simulation.Painting;
using GtgActors.Simulation.Robots;
using GtgActors.Testing.Paced;

namespace GtgActors.Testing.Tests;

public class PacedRobotTests
{
    [Fact]
    public void A_clock_that_is_held_for_one_host_goes_on_when_the_next_says_hello()
    {
        var settings = SettingsFile.Defaults;
        using var robot = SimulatedRobot.Homed(
            settings.Robot, settings.Simulation, new Vec2(), 1, Wall.Around(settings.Robot));
        var paced = new PacedRobot(robot, (_, _) => { });
        using var cable = paced.Open(_ => { });
        Assert.True(paced.IsAheadOfHost(TimeSpan.Zero));

        var hello = new HostFrame { Epoch = 9, Hello = Hello.For(settings.Robot) };
        paced.Receive(FrameWriter.Encode(hello), TimeSpan.Zero);

        Assert.False(paced.IsAheadOfHost(TimeSpan.Zero));
    }
}
