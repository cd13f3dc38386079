using GtgActors.Simulation.Drives;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Robots;

namespace GtgActors.Simulation.Tests.Faults;

/// <summary>What each fault does to the hardware, with no firmware to react to it.</summary>
public sealed class FaultInjectorTests : IDisposable
{
    private readonly Bench bench = new();
    private readonly FaultInjector injector;

    public FaultInjectorTests()
    {
        injector = new FaultInjector(bench.Hardware);
        for (var node = 0; node < 4; node++)
            bench.Arm(node, node is 1 or 2 ? 0.707 : 0.593);
        bench.Run(1000);
        bench.Heard.Clear();
    }

    private Truth Now => bench.Hardware.Truth;

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("link-drop@0", true, true)]
    [InlineData("link-drop:1@0", true, false)]
    [InlineData("link-delay:2@0", false, true)]
    [InlineData("link-corrupt@0=0.1", true, true)]
    [InlineData("link-duplicate:1@0", true, false)]
    [InlineData("link-cut:2@0", false, true)]
    public void A_link_fault_spoils_its_direction_for_two_seconds(string fault, bool toRobot, bool toHost)
    {
        Inject(fault);
        Run(1999);
        Assert.Equal((toRobot, toHost), (Spoils(bench.Hardware.ToRobot), Spoils(bench.Hardware.ToHost)));

        Run(400);
        Assert.False(injector.AnyActive);
        Assert.Equal((false, false), (Spoils(bench.Hardware.ToRobot), Spoils(bench.Hardware.ToHost)));
    }

    [Theory]
    [InlineData("can-loss:2@0=0.2", 0.75, 0.85)]
    [InlineData("can-dead:2@0", 0, 0)]
    [InlineData("drive-reboot:2@0", 0, 0)]
    public void A_fault_of_one_bus_loses_only_its_frames(string fault, double least, double most)
    {
        Inject(fault);
        Run(500);

        Assert.Equal(1010, bench.Heard.Count(frame => frame.Bus == 0));
        Assert.InRange(bench.Heard.Count(frame => frame.Bus == 1) / 1010.0, least, most);
    }

    [Theory]
    [InlineData("winch-error:3@0", 0x40)]
    [InlineData("watchdog:3@0", 0x800)]
    public void An_axis_fault_drops_that_axis_alone_and_its_error_outlives_it(string fault, uint error)
    {
        Inject(fault);
        Run(200);

        Assert.Equal((false, 3), (injector.AnyActive, Now.ArmedWinches));
        Assert.Equal(error, bench.Last(2, CanCommand.Heartbeat).Low);
    }

    [Fact]
    public void A_winch_error_with_a_length_comes_back_when_it_is_cleared()
    {
        Inject("winch-error@0+1s");
        bench.Send(0, CanCommand.ClearErrors);
        Run(10);

        Assert.Equal(MotorError.DrvFault, bench.First.MotorError);
    }

    [Fact]
    public void A_slip_moves_the_reading_and_not_the_drum()
    {
        var reading = bench.First.Encoder.Position;
        var angle = bench.FirstCable.Winch.Angle;
        Inject("encoder-slip:1@0=0.05");
        Run(300);

        Assert.Equal(0.05, (bench.First.Encoder.Position - reading) * Math.Tau * 0.0127, 0.0002);
        Assert.Equal(angle, bench.FirstCable.Winch.Angle, 0.01);
    }

    [Fact]
    public void A_frozen_encoder_misses_the_turns_for_good()
    {
        var reading = bench.First.Encoder.Position;
        Inject("encoder-freeze:1@0+2s");
        bench.Hardware.Rig.Hand = new(bench.Hardware.Rig.Carriage, new(0.1, -0.1));
        Run(3000);

        Assert.Equal(reading, bench.First.Encoder.Position, 0.001);
        Assert.True((bench.FirstCable.Winch.Angle / Math.Tau) - reading > 1);
    }

    [Fact]
    public void A_gust_blows_the_carriage_aside_but_not_while_it_is_snagged()
    {
        bench.Hardware.Rig.Hand = null;
        Inject("snag@0+1s");
        Inject("gust@0=40");
        Run(1000);
        Assert.Equal(0, Now.X);

        Inject("gust@0+500ms=40");
        Run(500);
        Assert.True(Now.X > 0.05);
    }

    [Fact]
    public void A_broken_cable_carries_nothing_until_it_is_tied_again()
    {
        Inject("cable-break:4@0");
        Run(100);
        Assert.Equal((0, true), (Now.Tensions[3], injector.AnyActive));

        injector.Mend(FaultKind.CableBreak);
        Run(2000);
        Assert.Equal(0.593 / 0.0127, Now.Tensions[3], 3.0);
    }

    [Fact]
    public void A_stuck_servo_goes_on_painting()
    {
        Run(500, press: true);
        Inject("spray-stuck@0");
        Run(1990);
        Assert.True(Now.IsPainting);

        Run(20);
        Assert.False(Now.IsPainting);
    }

    [Fact]
    public void A_fault_that_ends_does_not_end_another_that_overlaps_it()
    {
        Inject("can-dead:1@0+300ms");
        Inject("can-dead:1@0+100ms");
        Run(300);
        Assert.DoesNotContain(bench.Heard, frame => frame.Bus == 0);

        Run(1);
        Assert.Contains(bench.Heard, frame => frame.Bus == 0);
    }

    [Fact]
    public void An_impossible_fault_is_refused() => Assert.Throws<ArgumentException>(
        () => injector.Inject(new InjectedFault { Kind = FaultKind.Snag, Length = double.NaN }));

    private void Inject(string fault) => injector.Inject(ScheduledFault.Parse(fault).Fault);

    private void Run(int ticks, bool press = false)
    {
        for (var tick = 0; tick < ticks; tick++)
        {
            injector.Tick();
            bench.Hardware.Servo.Tick(press);
            bench.Run(1);
        }
    }

    private bool Spoils(Simulation.Link.UsbWire wire)
    {
        byte[] sent = [.. Enumerable.Repeat(FrameWriter.Encode(new HostFrame { Epoch = 1 }), 30).SelectMany(f => f)];
        var received = new byte[2 * sent.Length];
        wire.Clear();
        wire.Write(sent, Now.TimeMs);
        return !received.AsSpan(0, wire.Read(received, Now.TimeMs)).SequenceEqual(sent);
    }
}
