using GtgActors.Configuration;
using GtgActors.Planning.Geometry;
using static GtgActors.Simulation.Tests.Firmware.TestPlans;

namespace GtgActors.Simulation.Tests.Firmware;

/// <summary>Losses of control in mid-stroke, and the recovery from each: safety rules 3 to 6.</summary>
public sealed class FaultTests
{
    private const int FaultKnot = 120;

    [Theory]
    [InlineData(FaultKind.WinchError, 1, Fault.DriveError, 1, 100)]
    [InlineData(FaultKind.WinchError, 2, Fault.DriveError, 2, 30)]
    [InlineData(FaultKind.WinchError, 3, Fault.DriveError, 3, 30)]
    [InlineData(FaultKind.Watchdog, 4, Fault.DriveError, 4, 60)]
    [InlineData(FaultKind.CanDead, 1, Fault.StaleFeedback, 1, 20)]
    [InlineData(FaultKind.DriveReboot, 2, Fault.StaleFeedback, 3, 20)]
    [InlineData(FaultKind.EncoderFreeze, 2, Fault.ImplausibleFeedback, 2, 40)]
    [InlineData(FaultKind.EncoderFreeze, 4, Fault.ImplausibleFeedback, 4, 40)]
    [InlineData(FaultKind.CableBreak, 1, Fault.ImplausibleFeedback, 1, 120)]
    [InlineData(FaultKind.CableBreak, 3, Fault.ImplausibleFeedback, 3, 30)]
    [InlineData(FaultKind.Snag, 0, Fault.TrackingError, 0, 30)]
    internal void A_fault_closes_the_can_at_once_and_the_other_winches_catch_the_carriage(
        FaultKind kind, int target, Fault cause, uint winch, int closedWithinMs)
    {
        using var host = Painting();
        var faultMs = host.Robot.TimeMs;
        host.Inject(kind, target);

        Assert.Equal(RunEnd.Fault, host.Finish());
        Assert.False(host.Robot.Now.IsPainting);
        host.Wait(2000);
        var halted = host.Reports.First(pair => pair.Report.Mode == Mode.Halted).Report;
        Assert.Equal((cause, winch), (halted.Fault, halted.FaultWinch));
        var closed = host.Reports.First(pair => pair.Truth.TimeMs > faultMs && !pair.Report.SprayOpen);
        Assert.InRange(closed.Truth.TimeMs - faultMs, 0, closedWithinMs);
        Assert.DoesNotContain(host.History, truth => truth.TouchesFrame);
        Assert.All(host.History, truth => Assert.True(truth.Torques is { Min: > -0.1001, Max: < 1.2001 }));

        // The paint that the firmware reports as done is on the path, and it reports the rest as spilt.
        var claimed = (int)host.Now.PaintedUntil;
        var then = host.History.Single(truth => truth.TimeMs == faultMs + (10 * (claimed - FaultKnot)));
        Assert.InRange(new Point(then.X, then.Y).DistanceTo(At(Stroke, claimed)), 0, 0.035);
        Assert.Equal(10 * (Assert.Single(host.StrokesInKnots()).To - claimed), host.Now.SpillMs, 25.0);
    }

    [Theory]
    [InlineData(FaultKind.CanLoss)]
    [InlineData(FaultKind.Gust)]
    internal void A_mild_disturbance_is_ridden_out(FaultKind kind)
    {
        using var host = Painting();
        host.Inject(kind);

        Assert.Equal(RunEnd.Completed, host.Finish());
        Assert.InRange(host.Wall.Astray(Stroke), 0, 0.015);
    }

    [Fact]
    public void An_axis_that_failed_under_load_closes_its_loop_again_on_no_torque()
    {
        using var host = new ScriptedHost(Start);
        host.Inject(FaultKind.WinchError, 2);
        host.Wait(2000);
        var since = host.History.Count;
        host.Arm();

        Assert.Equal(0, host.History.Skip(since).First(truth => truth.ArmedWinches == 4).Torques[1], 1e-6);
    }

    [Fact]
    public void A_move_that_is_held_back_halts_at_the_tracking_limit()
    {
        using var host = new ScriptedHost(Start);
        host.Inject(FaultKind.Snag, length: 5, size: 1000);
        host.AskToMove(new Point(0, 0));
        host.Until(() => host.Now.Mode == Mode.Halted);

        Assert.NotEqual(Fault.None, host.Now.Fault);
        Assert.InRange(host.Reports.Max(pair => Start.X - pair.Report.XFf), 0.01, 0.1);
    }

    [Fact]
    public void A_carriage_blown_over_the_margin_halts()
    {
        var settings = SettingsFile.Defaults;
        settings.Robot.Safety.FrameMargin = 0.4;
        using var host = new ScriptedHost(new Point(1.11, 0), settings);
        host.Inject(FaultKind.Gust, length: 2, size: 250);
        host.Until(() => host.Now.Mode == Mode.Halted);

        Assert.Equal(Fault.LeftWorkspace, host.Now.Fault);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_emergency_stop_latches_and_nothing_moves_until_an_operator_tensions(bool byButton)
    {
        using var host = Painting();
        var pressedAt = host.Position;
        var clear = new HostFrame { ClearEmergencyStop = new ClearEmergencyStop() };
        if (byButton)
            host.Inject(FaultKind.Estop);
        else
            host.Send(new HostFrame { EmergencyStop = new EmergencyStop() });

        Assert.Equal(RunEnd.EmergencyStop, host.Finish());
        Assert.Equal(FaultKnot, host.Now.PaintedUntil, 1.0);
        Assert.InRange(host.Position.DistanceTo(pressedAt), 0, 0.05);
        if (byButton)
            Assert.Equal(Refusal.ButtonDown, host.Ask(clear));
        var stoppedAt = host.Position;
        host.Robot.Mend(FaultKind.Estop);
        host.Connect();
        Assert.Equal(Refusal.WrongMode, host.Ask(new HostFrame { Tension = new Tension() }));
        Assert.Equal(Mode.EmergencyStop, host.Now.Mode);

        host.Do(clear);
        host.Wait(2000);
        Assert.Equal(Mode.Halted, host.Now.Mode);
        Assert.InRange(host.Position.DistanceTo(stoppedAt), 0, 0.01);
        host.Tension();
        AssertPaintsAgain(host);
    }

    [Theory]
    [InlineData(FaultKind.WinchError, 2)]
    [InlineData(FaultKind.Watchdog, 1)]
    [InlineData(FaultKind.CanDead, 2)]
    internal void A_winch_that_dropped_out_is_armed_again_with_its_zero(FaultKind kind, int target)
    {
        using var host = Painting();
        host.Inject(kind, target);
        host.Finish();
        host.Wait(200);
        Assert.Equal(Refusal.NotArmed, host.Ask(new HostFrame { Tension = new Tension() }));

        host.Arm();
        Assert.All(host.Now.Zero, zero => Assert.Equal(Zero.Trusted, zero));
        host.Tension();
        AssertPaintsAgain(host);
    }

    [Fact]
    public void Arming_one_axis_does_not_lose_the_errors_of_its_sibling()
    {
        using var host = new ScriptedHost(Start);
        host.Inject(FaultKind.WinchError, 1);
        host.Until(() => host.Now.Winch[0] == WinchState.Failed);
        host.Inject(FaultKind.WinchError, 2);
        host.Do(new HostFrame { ArmWinch = new ArmWinch { Winch = 0 } });
        host.Until(() => host.Now.Winch[0] == WinchState.Armed);

        Assert.Equal(WinchState.Failed, host.Now.Winch[1]);
        Assert.Equal([false, true, false, false], host.Now.AxisError.Select(word => word != 0));
        Assert.Equal([false, true, false, false], host.Now.MotorError.Select(word => word != 0));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void A_rebooted_drive_is_indexed_and_is_then_wrong_by_whole_turns_only(int drive, bool whileTeensyIsOff)
    {
        using var host = Painting();
        host.Inject(FaultKind.DriveReboot, drive);
        if (whileTeensyIsOff)
            host.Inject(FaultKind.TeensyReset, length: 1.5);
        host.Wait(2000);
        host.Connect();
        host.Arm();
        host.Tension((float)host.Settings.Robot.MiddleTorque);
        Assert.Equal([1, 1, 2, 2], host.Now.Zero.Select(zero => zero == Zero.TurnsLost ? drive : 3 - drive));
        Assert.Equal(Refusal.NotHomed, host.Ask(new HostFrame { Hold = new Hold() }));

        var robot = host.Settings.Robot;
        for (var winch = 0; winch < Knots.Winches; winch++)
        {
            var mount = new Point(robot.Mounts[winch].X, robot.Mounts[winch].Y).Rotated(host.Robot.Now.Theta);
            var length = (host.Position + mount).DistanceTo(robot.CalibratedPulley(winch));
            var turns = (length - host.Now.Length[winch]) / (Math.Tau * robot.Winch.DrumRadius);
            Assert.Equal(Math.Round(turns), turns, 0.15);
            var shift = new ShiftZero { Winch = (uint)winch, Turns = (int)Math.Round(turns) };
            host.Do(new HostFrame { ShiftZero = shift });
        }

        AssertPaintsAgain(host);
    }

    [Fact]
    public void After_a_reset_the_teensy_keeps_its_zeros_and_lifts_the_carriage_off_the_floor()
    {
        // The measured rig's friction keeps a carriage from falling.
        using var host = Painting(SettingsFile.Load(RigChoice.Reference));
        host.Inject(FaultKind.TeensyReset);
        host.Wait(500);
        Assert.False(host.Robot.Now.IsPainting);
        host.Until(() => host.Robot.Now.TouchesFloor);
        host.Wait(1000);
        var restingAt = host.Position;

        host.Connect();
        Assert.Equal(Mode.Idle, host.Now.Mode);
        host.Arm();
        host.Wait(1000);
        Assert.Equal(Mode.Halted, host.Now.Mode);
        Assert.InRange(host.Position.DistanceTo(restingAt), 0, 0.002);
        host.Tension();
        AssertPaintsAgain(host);
    }

    [Theory]
    [InlineData(1, "reference", 0.1)]
    [InlineData(1, "measured", 0.02)]
    [InlineData(2, "measured", 0.1)]
    public void Tensioning_finds_a_broken_cable_without_dragging_the_carriage_into_the_frame(
        int winch, string rig, double leastSpeed)
    {
        using var host = Painting(SettingsFile.Load(RigChoice.Parse(rig)));
        host.Inject(FaultKind.CableBreak, winch);
        host.Finish();
        host.Do(new HostFrame { Tension = new Tension { Torque = 0.65f } });
        host.Until(() => host.Now.Mode != Mode.Tensioning);

        Assert.Equal((Mode.Halted, Fault.NoTension, (uint)winch), (host.Now.Mode, host.Now.Fault, host.Now.FaultWinch));
        Assert.DoesNotContain(host.History, truth => truth.TouchesFrame);
        var tensioning = host.Reports.Select(pair => pair.Report).Where(now => now.Mode == Mode.Tensioning);
        Assert.InRange(tensioning.Max(now => -now.LengthRate[winch - 1]), leastSpeed, 0.3);
    }

    private static ScriptedHost Painting(Settings? settings = null)
    {
        var host = new ScriptedHost(Start, settings);
        host.Start(Stroke);
        host.RunTo(FaultKnot);
        return host;
    }

    private static void AssertPaintsAgain(ScriptedHost host)
    {
        host.Hold();
        host.MoveTo(Start);
        host.Start(Stroke);

        Assert.Equal(RunEnd.Completed, host.Finish());
        Assert.All(host.Wall.Strokes[^1].Points, paint => Assert.Equal(0.6, paint.Length(), 0.01));
        Assert.DoesNotContain(host.History, truth => truth is { TouchesFrame: true, ArmedWinches: > 0 });
    }
}
