using GtgActors.Configuration;
using GtgActors.Planning.Geometry;
using static GtgActors.Simulation.Tests.Firmware.TestPlans;

namespace GtgActors.Simulation.Tests.Firmware;

/// <summary>Runs that end under control: safety rules 1 and 2.</summary>
public sealed class RunTests
{
    private static readonly Knots Long = Circle(1500, knot => knot is >= 60 and < 1400);

    private static HostFrame Stop => new() { Stop = new Stop() };

    [Fact]
    public void A_plan_longer_than_the_buffer_is_streamed_and_painted_to_its_end()
    {
        using var host = new ScriptedHost(Start);
        host.Start(Long);

        Assert.Equal(RunEnd.Completed, host.Finish());
        Assert.Equal((Mode.Holding, 1500u), (host.Now.Mode, host.Now.PaintedUntil));
        var knots = host.Reports.Select(pair => pair.Report)
            .Where(now => now is { Mode: Mode.Running, Knot: >= 0 }).ToList();
        Assert.Equal(Enumerable.Range(0, Long.Count), knots.Select(now => now.Knot));
        Assert.All(knots, now => Assert.Equal(Long.PositionAt(now.Knot), (now.XFf, now.YFf)));
        Assert.All(knots, now => Assert.InRange((int)now.PaintedUntil, now.Knot - 1, now.Knot));
        Assert.InRange(host.Wall.Astray(Long), 0, 0.01);
        Assert.InRange(host.Robot.PeakBusLoad, 0.3, 0.7);
    }

    [Theory]
    [InlineData(0.4, 0.4)]
    [InlineData(0.403, 0.257)]
    [InlineData(0.25, 0.397)]
    public void Paint_lands_on_its_knots_to_the_millisecond_whatever_the_delays(double open, double close)
    {
        var settings = SettingsFile.Defaults;
        (settings.Robot.Spray.OpenDelay, settings.Robot.Spray.CloseDelay) = (open, close);
        (settings.Simulation.Spray.OpenDelay, settings.Simulation.Spray.CloseDelay) = (open, close);
        settings.Simulation.Spray.Jitter = 0;
        using var host = new ScriptedHost(Start, settings);

        // From the very first knot to the very last, which is in motion.
        host.Start(Circle(200, knot => knot is < 40 or (>= 77 and < 110) or >= 150, endsAtRest: false));

        Assert.Equal(RunEnd.Completed, host.Finish());
        Assert.Equal(
            [0, 40, 77, 110, 150, 200],
            host.StrokesInKnots().SelectMany(stroke => new[] { stroke.From, stroke.To }),
            (expected, actual) => Math.Abs(expected - actual) < 0.15);
    }

    [Fact]
    public void A_stop_closes_the_can_on_the_path_and_brakes_along_it()
    {
        using var host = new ScriptedHost(Start);
        host.Start(Stroke);
        host.RunTo(120);
        host.Do(Stop);

        Assert.Equal(RunEnd.Stopped, host.Finish());
        host.AssertStoppedCleanly(Stroke);
        Assert.InRange(host.Now.PaintedUntil, 160u, 168u);
        Assert.Equal(0.6, host.Position.Length, 0.01);
    }

    [Theory]
    [InlineData(StrokeStart - 39, StrokeStart + 15)]
    [InlineData(StrokeEnd - 52, StrokeEnd)]
    public void A_stop_leaves_neither_a_pulse_nor_a_remainder_too_short_to_paint(int stopAt, int paintEnd)
    {
        using var host = new ScriptedHost(Start);
        host.Start(Stroke);
        host.RunTo(stopAt);
        host.Do(Stop);

        Assert.Equal(RunEnd.Stopped, host.Finish());
        host.Wait(500);
        Assert.Equal(paintEnd, Assert.Single(host.StrokesInKnots()).To, 1.1);
        Assert.InRange((int)host.Now.PaintedUntil, paintEnd, paintEnd == StrokeEnd ? Stroke.Count - 1 : paintEnd);
    }

    [Fact]
    public void A_stop_before_the_first_knot_neither_moves_nor_paints()
    {
        using var host = new ScriptedHost(Start);
        host.Start(Stroke);
        host.Do(Stop);

        Assert.Equal(RunEnd.Stopped, host.Finish());
        host.Wait(1000);
        Assert.Empty(host.Wall.Strokes);
        Assert.InRange(host.Position.DistanceTo(Start), 0, 0.005);
    }

    [Fact]
    public void A_run_that_starves_stops_while_it_still_has_the_plan_to_do_so()
    {
        using var host = new ScriptedHost(Start) { KnotsToSend = 240 };
        host.Start(Stroke);

        Assert.Equal(RunEnd.Starved, host.Finish());
        host.AssertStoppedCleanly(Stroke);
    }

    [Fact]
    public void A_silent_host_stops_the_run_and_the_next_host_learns_what_was_painted()
    {
        using var host = new ScriptedHost(Start);
        host.Start(Stroke);
        host.RunTo(50);
        host.IsSilent = true;
        host.Wait(3000);
        var place = host.Position;
        host.Connect();

        Assert.Equal(RunEnd.LinkLost, host.Now.RunEnd);
        host.AssertStoppedCleanly(Stroke);
        Assert.InRange(host.Position.DistanceTo(place), 0, 0.002);
    }

    [Fact]
    public void A_new_host_is_answered_only_once_the_robot_has_stopped()
    {
        using var host = new ScriptedHost(Start);
        host.Start(Stroke);
        host.RunTo(120);
        host.Connect();

        Assert.Equal(RunEnd.Stopped, host.Now.RunEnd);
        host.AssertStoppedCleanly(Stroke);
    }

    [Fact]
    public void Half_a_second_without_the_host_does_not_interrupt_a_stroke()
    {
        using var host = new ScriptedHost(Start);
        host.Start(Stroke);
        host.IsSilent = true;
        host.Wait(500);
        host.IsSilent = false;

        Assert.Equal(RunEnd.Completed, host.Finish());
        Assert.Single(host.Wall.Strokes);
    }

    [Theory]
    [InlineData(StrokeStart - 37)]
    [InlineData(120)]
    [InlineData(StrokeEnd - 62)]
    public void Losing_the_radio_closes_the_can_and_stops_on_the_path(int knot)
    {
        using var host = new ScriptedHost(Start);
        host.Start(Stroke);
        host.RunTo(knot);
        host.Inject(FaultKind.SprayRadio);

        Assert.Equal(RunEnd.SprayLost, host.Finish());
        host.AssertStoppedCleanly(Stroke);
    }

    [Fact]
    public void Losing_the_radio_near_a_strokes_end_neither_overshoots_nor_fails_the_run()
    {
        using var host = new ScriptedHost(Start);
        host.Start(Stroke);
        host.RunTo(StrokeEnd - 43);
        host.Inject(FaultKind.SprayRadio);

        Assert.Equal(RunEnd.Completed, host.Finish());
        Assert.Equal(StrokeEnd, Assert.Single(host.StrokesInKnots()).To, 1.1);
    }

    [Fact]
    public void Only_a_run_with_paint_needs_the_actuator()
    {
        using var host = new ScriptedHost(Start);
        host.Inject(FaultKind.SprayBattery);
        host.Load(Stroke);
        Assert.Equal(Refusal.NoSpray, host.AskToStart());

        host.Start(Circle(150, _ => false));
        Assert.Equal(RunEnd.Completed, host.Finish());
    }

    [Fact]
    public void A_run_needs_the_carriage_at_its_first_knot_and_two_seconds_of_plan()
    {
        using var host = new ScriptedHost(Start + new Point(0.03, 0)) { KnotsToSend = 199 };
        host.Load(Stroke);
        Assert.Equal(Refusal.TooFewKnots, host.AskToStart());

        host.KnotsToSend = int.MaxValue;
        host.Wait(1);
        Assert.Equal(Refusal.NotAtFirstKnot, host.AskToStart());

        host.MoveTo(Start + new Point(0.015, 0));
        Assert.Equal(Refusal.None, host.AskToStart());
        host.RunTo(0);
        Assert.InRange(host.Position.DistanceTo(Start), 0, 0.005);
    }

    [Fact]
    public void A_plan_that_ends_at_speed_towards_the_floor_is_braked_inside_the_margin()
    {
        var dive = Enumerable.Range(0, 90).Select(k => new Point(0, -1.15e-4 * k * k));
        var plan = Through([.. dive], _ => false);
        using var host = new ScriptedHost(new Point(0, 0));
        host.Start(plan);

        Assert.Equal(RunEnd.Completed, host.Finish());
        Assert.InRange(host.History.Min(truth => truth.Y), -1.115, -1.05);
        Assert.DoesNotContain(host.History, truth => truth.TouchesFloor);
    }

    [Fact]
    public void A_flying_start_with_slack_cables_and_clamped_torques_raises_no_alarm()
    {
        var line = Enumerable.Range(0, 100).Select(k => new Point(-1.03 + (0.004 * k), -0.3 + (0.009 * k)));
        var plan = Through([.. line], _ => false);
        using var host = new ScriptedHost(At(plan, 0));
        host.Start(plan);

        Assert.Equal(RunEnd.Completed, host.Finish());
        Assert.Equal(0, host.History.Min(truth => truth.MinTension));
        Assert.Equal(host.Settings.Robot.Winch.ClampMax, host.History.Max(truth => truth.Torques.Max), 1e-6);
        Assert.Equal(host.Settings.Robot.Winch.ClampMin, host.History.Min(truth => truth.Torques.Min), 1e-6);
    }
}
