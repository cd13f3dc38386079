using GtgActors.Configuration;

namespace GtgActors.Simulation.Tests.Firmware;

/// <summary>The commands that work on one part of a robot that is not homed.</summary>
public sealed class BringUpTests
{
    private static HostFrame Puff => new() { Puff = new Puff { DurationMs = 800 } };

    [Theory]
    [InlineData(0.3f, 0.005, 0.02)]
    [InlineData(-0.3f, -0.32, -0.3)]
    public void A_probe_turns_one_winch_lightly_until_it_stalls_or_has_gone_the_distance(
        float distance, double least, double most)
    {
        using var host = Unhomed();
        host.Arm();
        var before = host.Now.Length;
        host.Do(Probe(distance));
        host.Until(() => host.Now.Mode == Mode.Halted);
        host.Wait(500);

        Assert.InRange(before[1] - host.Now.Length[1], least, most);
        Assert.All([0, 2, 3], other => Assert.Equal(before[other], host.Now.Length[other], 0.001));
        Assert.All(host.History, truth => Assert.True(truth.Torques is { Min: > -0.33, Max: < 0.33 }));
    }

    [Fact]
    public void A_silent_host_ends_a_probe()
    {
        using var host = Unhomed();
        host.Arm();
        var before = host.Now.Length[1];
        host.Do(Probe(-1));
        host.IsSilent = true;
        host.Until(() => host.Now.Mode == Mode.Halted);

        Assert.InRange(host.Now.Length[1] - before, 0.1, 0.3);
    }

    [Theory]
    [InlineData(false, 780, 830)]
    [InlineData(true, 190, 250)]
    public void A_puff_lasts_as_long_as_asked_unless_the_button_is_pressed(bool pressed, int leastMs, int mostMs)
    {
        using var host = Unhomed();
        host.Until(() => host.Now.SprayAlive);
        host.Do(Puff);
        host.Wait(200);
        if (pressed)
            host.Inject(FaultKind.Estop);
        host.Wait(1500);

        var stroke = Assert.Single(host.Wall.Strokes);
        Assert.InRange(stroke.EndMs - stroke.StartMs, leastMs, mostMs);
    }

    [Fact]
    public void A_servo_angle_that_does_not_reach_the_nozzle_leaves_no_paint()
    {
        var settings = SettingsFile.Defaults;
        settings.Simulation.Spray.OpenDegrees = 40;
        using var host = Unhomed(settings);
        host.Until(() => host.Now.SprayAlive);
        host.Do(Puff);
        host.Wait(1500);

        Assert.Empty(host.Wall.Strokes);
    }

    [Fact]
    public void No_bring_up_command_is_obeyed_while_holding_or_after_an_emergency_stop()
    {
        using var host = new ScriptedHost(default);
        for (var round = 0; round < 2; round++)
        {
            HostFrame[] commands = [Puff, Probe(0.1f), new() { CalibrateWinch = new CalibrateWinch() }];
            Assert.All(commands, command => Assert.Equal(Refusal.WrongMode, host.Ask(command)));
            host.Send(new HostFrame { EmergencyStop = new EmergencyStop() });
        }
    }

    private static ScriptedHost Unhomed(Settings? settings = null) => new(default, settings, homed: false);

    private static HostFrame Probe(float distance) =>
        new() { ProbeWinch = new ProbeWinch { Winch = 1, Distance = distance } };
}
