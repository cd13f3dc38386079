using Akka.Actor;
using Akka.TestKit.Xunit2;
using GtgActors.Configuration;
using GtgActors.Devices;
using GtgActors.Motion.Control;
using GtgActors.Planning.Model;
using Body = GtgActors.Protos.HostFrame.BodyOneofCase;

namespace GtgActors.Motion.Tests;

public class ControlActorTests : TestKit
{
    private const uint Run = 42;
    private const int LegKnots = 3000;

    private readonly RobotBus bus = new();
    private readonly IActorRef control;
    private uint timeMs;
    private uint ticket;

    public ControlActorTests()
        : base(ActorConfig.Text)
    {
        var settings = SettingsFile.Defaults;
        var workspace = Workspace.Of(settings.Robot);
        bus.Subscribe(TestActor, typeof(LinkCommand), typeof(WorkEnded));
        control = Sys.ActorOf(Props.Create(() => new ControlActor(bus, settings.Robot, workspace)));
    }

    [Fact]
    public void Knots_are_streamed_in_order_and_never_beyond_the_credit()
    {
        BeginRun();
        var received = 0u;
        foreach (var credit in new uint[] { 16, 20, 48 })
        {
            Read(t => (t.Run, t.KnotCredit, t.KnotsReceived) = (Run, credit, received));
            for (; received + 8 <= credit; received += 8)
                Assert.Equal(received, Expect(Body.Knots).Knots.First);
        }

        // Nothing else was sent: the next command is the e-stop that this provokes.
        control.Tell(new EmergencyStopRequest());
        Expect(Body.EmergencyStop);
    }

    [Fact]
    public void Withdrawn_orders_stop_the_run_and_the_report_waits_until_the_robot_is_at_rest()
    {
        BeginRun();
        control.Tell(new Orders());

        Read(t => (t.Run, t.Mode) = (Run, Mode.Running));
        Expect(Body.Stop);
        Read(t => (t.Run, t.Mode, t.PaintedUntil) = (Run, Mode.Stopping, 100));
        Read(t => (t.Run, t.RunEnd, t.PaintedUntil) = (Run, RunEnd.Stopped, 140));

        Assert.Equal(new WorkEnded { Run = Run, PaintedUntil = 140 }, ExpectMsg<WorkEnded>());
    }

    [Fact]
    public void A_run_stops_when_its_permit_runs_out_though_no_orders_say_so()
    {
        BeginRun();
        var lapsed = Work();
        lapsed.UntilMs = (long)Sys.Scheduler.MonotonicClock.TotalMilliseconds;
        control.Tell(new Orders { Work = lapsed });

        Read(t => (t.Run, t.Mode) = (Run, Mode.Running));

        Expect(Body.Stop);
    }

    [Fact]
    public void A_burst_of_readings_ahead_of_the_estimator_does_not_stop_a_run_but_its_death_does()
    {
        BeginRun();
        void Running(Telemetry t) => (t.Run, t.Mode) = (Run, Mode.Running);
        Read(Running);

        foreach (var reading in Readings.Between(timeMs + 10, timeMs + 1000, Running))
            control.Tell(reading);
        control.Tell(new JogRequest { To = new Vec2() });
        ExpectMsg<Refused>();

        control.Tell(new PoseCheck());
        control.Tell(Readings.Holding(timeMs + 1000, change: Running));
        Expect(Body.Stop);
    }

    [Fact]
    public void Motion_that_nobody_ordered_is_stopped()
    {
        Read(t => t.Mode = Mode.Moving);

        Expect(Body.Stop);
    }

    [Fact]
    public void An_e_stop_is_sent_until_the_firmware_shows_it_even_after_a_reset_of_the_Teensy()
    {
        control.Tell(new Orders { EmergencyStop = true, Work = Work() });

        Read(t => t.Mode = Mode.Idle);
        Expect(Body.EmergencyStop);
        Read(t => t.Mode = Mode.Idle);
        Expect(Body.EmergencyStop);

        control.Tell(new JogRequest { To = new Vec2() });
        Assert.Contains("e-stop", ExpectMsg<Refused>().Message);
    }

    [Fact]
    public void A_robot_that_is_not_homed_is_asked_to_do_nothing()
    {
        control.Tell(new Orders { Work = Work() });

        Read(t => (t.Mode, t.Zero[0]) = (Mode.Idle, Zero.None));

        Assert.Equal(Cause.LostPosition, ExpectMsg<WorkEnded>().Interruption.Cause);
    }

    [Fact]
    public void A_survey_is_refused_on_firmware_that_cannot_explore()
    {
        control.Tell(new Orders());
        Read();

        control.Tell(new SurveyStep { Begin = true });
        Read();

        Assert.Contains("Flash the firmware", ExpectMsg<Refused>().Message);
    }

    [Fact]
    public void A_real_robot_is_homed_only_at_a_place_that_the_operator_names()
    {
        control.Tell(new Orders());
        Read();

        control.Tell(new HomeRequest());

        Assert.Contains("--at", ExpectMsg<Refused>().Message);
    }

    [Fact]
    public void A_resumed_run_moves_nothing_until_its_run_up_arrives_and_then_streams_that_first()
    {
        control.Tell(new Orders { Work = Work(from: 500) });
        ReadUntilSettled(t => t.Mode = Mode.Taut);
        control.Tell(new JogRequest { To = new Vec2() });
        Assert.Contains("busy", ExpectMsg<Refused>().Message);

        var work = Work(from: 500);
        work.RunUp = new PlannedRunUp { Knots = AtRest(3), Marks = { 500, 500, 501 }, Join = 502 };
        control.Tell(new Orders { Work = work });
        ReadUntilSettled();

        Assert.Equal(3u + LegKnots - 502, Expect(Body.BeginRun).BeginRun.KnotCount);
        Read(t => (t.Run, t.KnotCredit) = (Run, 8));
        Assert.Equal([500u, 500, 501, 502, 503, 504, 505, 506], Expect(Body.Knots).Knots.Mark);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_stop_or_a_lapsed_permit_ends_a_run_that_waits_for_its_run_up_with_no_spill(bool isStop)
    {
        static void Unarmed(Telemetry t)
        {
            t.Mode = Mode.Idle;
            t.Winch[0] = t.Winch[1] = t.Winch[2] = t.Winch[3] = WinchState.Idle;
        }

        var work = Work(from: 500);
        work.Leg.Knots.Paint[600] = true;
        control.Tell(new Orders { Work = work });
        Read(Unarmed);
        var ending = work.Clone();
        if (isStop)
            ending.Stop = true;
        else
            ending.UntilMs = 0;

        control.Tell(new Orders { Work = ending });
        Read(Unarmed);

        Assert.Equal(new WorkEnded { Run = Run }, ExpectMsg<WorkEnded>());
    }

    private static Knots AtRest(int count) => new()
    {
        State = { new float[count * Knots.StateSize] },
        Torque = { new float[count * Knots.Winches] },
        Gain = { new float[count * Knots.GainSize] },
        Tension = { new float[count * Knots.Winches] },
        Paint = { new bool[count] },
    };

    private static Work Work(uint from = 0) =>
        new() { Run = Run, Epoch = Readings.Epoch, From = from, Leg = new Leg { Knots = AtRest(LegKnots) } };

    private void ReadUntilSettled(Action<Telemetry>? change = null)
    {
        for (var i = 0; i < 60; i++)
            Read(change);
    }

    private void BeginRun()
    {
        control.Tell(new Orders { Work = Work() });
        ReadUntilSettled();
        Assert.Equal((uint)LegKnots, Expect(Body.BeginRun).BeginRun.KnotCount);
    }

    private void Read(Action<Telemetry>? change = null)
    {
        var reading = Readings.Holding(timeMs += 10, change: change);
        reading.ObeyedTicket = ticket;
        control.Tell(new PoseCheck { Epoch = Readings.Epoch, TimeMs = timeMs, Verdict = Verdict.Agrees });
        control.Tell(reading);
    }

    private HostFrame Expect(Body body)
    {
        var command = ExpectMsg<LinkCommand>();
        Assert.Equal(body, command.Frame.BodyCase);
        ticket = Math.Max(ticket, command.Ticket);
        return command.Frame;
    }
}
