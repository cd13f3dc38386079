using GtgActors.Configuration;
using GtgActors.Simulation.Spraying;

namespace GtgActors.Simulation.Tests.Spraying;

public sealed class SprayTests
{
    private readonly RigSpray spec = SettingsFile.Defaults.Simulation.Spray;

    [Fact]
    public void The_radio_takes_five_ticks_for_a_frame_and_carries_960_bytes_a_second()
    {
        var radio = new Radio();
        var receiver = new TickBuffer<byte>(2000);
        radio.Send([1, 2, 3, 4]);
        for (var tick = 1; tick <= Radio.FrameMs; tick++)
        {
            radio.Tick(receiver);
            Assert.Equal(tick - 1, receiver.Count);
        }

        Assert.Equal([1, 2, 3, 4], receiver.Items.ToArray());
        for (var tick = 0; tick < 1000; tick++)
        {
            radio.Send([5, 6]);
            radio.Tick(receiver);
        }

        Assert.InRange(receiver.Count - 4, 959, 960);
    }

    [Fact]
    public void With_the_radio_the_valve_is_400_ms_late_give_or_take_10()
    {
        var edges = Edges(tick => tick / 500 % 2 == 0, 100_000);

        var delays = edges.Select((tick, i) => tick - (500 * i) + Radio.FrameMs).ToList();
        Assert.Equal((200, 390, 410), (delays.Count, delays.Min(), delays.Max()));
        Assert.Equal(400, delays.Average(), 1.0);
    }

    [Fact]
    public void Opening_and_closing_have_their_own_delays()
    {
        (spec.Jitter, spec.OpenDelay, spec.CloseDelay) = (0, 0.3, 0.1);

        Assert.Equal([295, 1095], Edges(tick => tick < 1000, 2000));
    }

    [Fact]
    public void A_short_pulse_or_gap_is_drawn_out_to_the_shortest_that_the_servo_can_make()
    {
        spec.Jitter = 0;

        Assert.Equal([395, 545], Edges(tick => tick < 30, 2000));
        Assert.Equal([395, 1395, 1545], Edges(tick => tick is < 1000 or >= 1030, 2000));
    }

    [Fact]
    public void A_fluttering_command_leaves_no_backlog()
    {
        var edges = Edges(tick => tick < 5000 && tick / 20 % 2 == 0, 8000);

        Assert.All(edges.Zip(edges.Skip(1)), pair => Assert.True(pair.Second - pair.First >= 150));
        Assert.InRange(edges[^1], 5000, 5000 + 410 + 150);
    }

    [Theory]
    [InlineData(0, 1.317, true)]
    [InlineData(0.5, 1.006, false)]
    public void With_a_flow_the_carriage_gets_lighter_and_the_can_runs_dry(double flow, double mass, bool painting)
    {
        using var bench = new Bench(rig => rig.Spray.Flow = flow);
        for (var tick = 0; tick < 1500; tick++)
        {
            bench.Hardware.Servo.Tick(press: true);
            bench.Run(1);
        }

        Assert.Equal(mass, bench.Hardware.Rig.Carriage.Mass, 0.001);
        Assert.Equal(painting, bench.Hardware.Truth.IsPainting);

        bench.Hardware.Can.Replace(new Can { Cap = Cap.Fill });
        bench.Run(1);
        Assert.Equal(1.317, bench.Hardware.Rig.Carriage.Mass, 0.001);
        Assert.True(bench.Hardware.Truth.IsPainting);
    }

    /// <summary>The ticks at which the valve opens and closes.</summary>
    private List<int> Edges(Func<int, bool> press, int ticks)
    {
        var servo = new Servo(spec, new Random(1));
        List<int> edges = [];
        for (var tick = 0; tick < ticks; tick++)
        {
            servo.Tick(press(tick));
            if (servo.IsOpen != (edges.Count % 2 == 1))
                edges.Add(tick);
        }

        return edges;
    }
}
