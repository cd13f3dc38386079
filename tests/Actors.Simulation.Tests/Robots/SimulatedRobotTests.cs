using GtgActors.Configuration;
using GtgActors.Simulation.Painting;
using GtgActors.Simulation.Robots;

namespace GtgActors.Simulation.Tests.Robots;

public sealed class SimulatedRobotTests : IDisposable
{
    private const uint Epoch = 7;

    private static readonly Vec2 Start = new() { X = 0.3, Y = -0.2 };

    private readonly Settings settings = SettingsFile.Defaults;
    private readonly FrameReader<RobotFrame> reader = new(RobotFrame.Parser);
    private readonly List<SimulatedRobot> robots = [];

    public void Dispose() => robots.ForEach(robot => robot.Dispose());

    [Fact]
    public void A_homed_robot_holds_its_carriage_at_the_start_with_nothing_left_to_read()
    {
        var robot = Homed();

        Assert.Equal(Mode.Holding, robot.LastTelemetry!.Mode);
        Assert.Equal(0, robot.ToHost(new byte[100]));
        Assert.Equal(0, double.Hypot(robot.Now.X - Start.X, robot.Now.Y - Start.Y), 0.003);
        Assert.InRange(robot.Now.MinTension, 10, 60);
        Assert.InRange(robot.PeakBusLoad, 0.4, 0.7);
    }

    [Fact]
    public void A_homed_carriage_hangs_by_its_cables_alone()
    {
        var robot = Homed();
        robot.Inject(new InjectedFault { Kind = FaultKind.CableBreak, Target = 2 });
        Run(robot, 1000);

        Assert.True(robot.Now.Y < Start.Y - 0.1);
    }

    [Fact]
    public void A_20_m_frame_homes_far_from_its_centre()
    {
        foreach (var pulley in settings.Robot.Pulleys)
            (pulley.X, pulley.Y) = (10 * Math.Sign(pulley.X), 10 * Math.Sign(pulley.Y));

        using var robot = SimulatedRobot.Homed(
            settings.Robot, settings.Simulation, new Vec2 { X = 6, Y = 6 }, 1, Wall.Around(settings.Robot));

        Assert.Equal(0, double.Hypot(robot.Now.X - 6, robot.Now.Y - 6), 0.025);
    }

    [Fact]
    public void An_unhomed_robot_has_no_armed_winch_and_no_zeros()
    {
        var robot = Unhomed();
        Run(robot, 200);

        Assert.Equal((Mode.Idle, 0), (robot.LastTelemetry!.Mode, robot.Now.ArmedWinches));
        Assert.All(robot.LastTelemetry.Zero, zero => Assert.Equal(Zero.None, zero));
    }

    [Fact]
    public void A_reversed_winch_homes_only_when_the_robot_file_says_so()
    {
        settings.Simulation.Winch.Reversed[2] = true;
        Assert.Contains("reversed", Assert.Throws<RigException>(() => Homed()).Message);

        settings.Robot.Winch.Reversed[2] = true;
        Assert.Equal(Start.X, Homed().Now.X, 0.003);
    }

    [Fact]
    public void The_same_seed_gives_the_same_state_and_another_seed_does_not()
    {
        Assert.Equal(Homed(seed: 5).Now, Homed(seed: 5).Now);
        Assert.NotEqual(Homed(seed: 5).Now, Homed(seed: 6).Now);
    }

    [Fact]
    public void The_truth_is_kept_for_the_tick_that_sent_each_recent_telemetry()
    {
        var robot = Homed();
        robot.Inject(new InjectedFault { Kind = FaultKind.Gust });
        var expected = new List<(uint TimeMs, Truth Truth)>();
        for (var tick = 0; tick < 3000; tick++)
        {
            var before = robot.Now;
            expected.AddRange(Run(robot, 1).Select(frame => (frame.Telemetry.TimeMs, before)));
        }

        Assert.Equal(300, expected.Count);
        Assert.All(expected, sent => Assert.Equal(sent.Truth.X, robot.TruthAt(sent.TimeMs)?.X));
        Assert.Null(robot.TruthAt(expected[0].TimeMs + 1));
    }

    [Fact]
    public void A_tick_allocates_nothing()
    {
        var robot = Homed();
        var keepAlive = FrameWriter.Encode(new HostFrame { Epoch = Epoch });
        var bytes = new byte[1024];
        var before = 0L;
        for (var tick = -100; tick < 1000; tick++)
        {
            if (tick == 0)
                before = GC.GetAllocatedBytesForCurrentThread();
            robot.FromHost(keepAlive);
            robot.Tick();
            robot.ToHost(bytes);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_request_is_obeyed_once_however_often_it_is_sent()
    {
        var robot = Connected();
        Send(robot, PressButton(Epoch, 1));
        Assert.True(robot.FaultIsActive);

        robot.Mend(FaultKind.Estop);
        Send(robot, PressButton(Epoch, 1));
        Assert.False(robot.FaultIsActive);
    }

    [Theory]
    [InlineData(Epoch + 1, 1)]
    [InlineData(Epoch, 2)]
    [InlineData(Epoch, 0)]
    public void A_request_that_the_firmware_would_not_accept_is_ignored(uint epoch, uint sequence)
    {
        var robot = Connected();
        Send(robot, PressButton(epoch, sequence));

        Assert.False(robot.FaultIsActive);
    }

    [Fact]
    public void Requests_that_make_no_sense_are_ignored_and_later_ones_obeyed()
    {
        var robot = Connected();
        SimulatorRequest[] requests =
        [
            new(),
            new() { HoldCarriage = new Vec2 { X = double.NaN } },
            new() { Inject = new InjectedFault { Kind = FaultKind.Watchdog, Target = 9 } },
            new() { Inject = new InjectedFault { Kind = FaultKind.Snag } },
            new() { Mend = FaultKind.Snag },
            new() { HoldCarriage = new Vec2 { X = -0.5, Y = 0.5 } },
        ];
        foreach (var (index, request) in requests.Index())
            Send(robot, new HostFrame { Epoch = Epoch, Sequence = (uint)index + 1, Simulator = request });
        Assert.Equal((false, true), (robot.FaultIsActive, robot.IsBeingCarried));

        Run(robot, 3000);
        Assert.Equal(0, double.Hypot(robot.Now.X + 0.5, robot.Now.Y - 0.5), 1e-9);
    }

    [Fact]
    public void A_teensy_that_is_reset_falls_silent_and_starts_again_with_its_zeros()
    {
        var robot = Homed();
        robot.Inject(new InjectedFault { Kind = FaultKind.TeensyReset });
        Assert.Empty(Run(robot, 300));

        var last = Run(robot, 200)[^1];
        Assert.Equal((0u, Mode.Idle), (last.Epoch, last.Telemetry.Mode));
        Assert.InRange(last.Telemetry.TimeMs, 180u, 200u);
        Assert.DoesNotContain(Zero.None, last.Telemetry.Zero);
    }

    [Theory]
    [InlineData(FaultKind.SprayRadio)]
    [InlineData(FaultKind.SprayBattery)]
    internal void A_spray_fault_silences_the_nano_until_it_is_mended(FaultKind kind)
    {
        var robot = Homed();
        robot.Inject(new InjectedFault { Kind = kind });
        Assert.False(Run(robot, 1000)[^1].Telemetry.SprayAlive);

        robot.Mend(kind);
        Assert.True(Run(robot, 1000)[^1].Telemetry.SprayAlive);
    }

    [Fact]
    public void The_button_stays_down_until_it_is_released()
    {
        var robot = Unhomed();
        robot.Inject(new InjectedFault { Kind = FaultKind.Estop });
        Assert.True(Run(robot, 5000)[^1].Telemetry.ButtonDown);
        Assert.Equal((true, false), (robot.FaultIsActive, robot.LinkIsFaulty));

        robot.Mend(FaultKind.Estop);
        Assert.False(Run(robot, 100)[^1].Telemetry.ButtonDown);
    }

    private static HostFrame PressButton(uint epoch, uint sequence) => new()
    {
        Epoch = epoch,
        Sequence = sequence,
        Simulator = new SimulatorRequest { Inject = new InjectedFault { Kind = FaultKind.Estop } },
    };

    private SimulatedRobot Homed(int seed = 1)
    {
        robots.Add(SimulatedRobot.Homed(settings.Robot, settings.Simulation, Start, seed, Wall.Around(settings.Robot)));
        return robots[^1];
    }

    private SimulatedRobot Unhomed()
    {
        robots.Add(SimulatedRobot.Unhomed(settings.Robot, settings.Simulation, Start, 1, Wall.Around(settings.Robot)));
        return robots[^1];
    }

    private SimulatedRobot Connected()
    {
        var robot = Unhomed();
        Send(robot, new HostFrame { Epoch = Epoch, Hello = Hello.For(settings.Robot) });
        return robot;
    }

    private void Send(SimulatedRobot robot, HostFrame frame)
    {
        robot.FromHost(FrameWriter.Encode(frame));
        Run(robot, 30);
    }

    private List<RobotFrame> Run(SimulatedRobot robot, int ticks)
    {
        List<RobotFrame> frames = [];
        var bytes = new byte[1024];
        for (var tick = 0; tick < ticks; tick++)
        {
            robot.Tick();
            frames.AddRange(reader.Read(bytes.AsSpan(0, robot.ToHost(bytes))));
        }

        return frames;
    }
}
