using GtgActors.Simulation.Drives;

namespace GtgActors.Simulation.Tests.Drives;

public sealed class DriveTests : IDisposable
{
    private readonly Bench bench = new();

    private double Torque => bench.FirstCable.Winch.MotorTorque;

    public void Dispose() => bench.Dispose();

    [Fact]
    public void Each_axis_reports_its_encoder_every_tick_and_its_state_every_hundred()
    {
        bench.Run(1000);

        Assert.All(Enumerable.Range(0, 4), node =>
        {
            var frames = bench.Heard.Where(frame => frame.Node == node).ToList();
            Assert.Equal(1000, frames.Count(frame => frame.Command == CanCommand.GetEncoderEstimates));
            Assert.Equal(10, frames.Count(frame => frame.Command == CanCommand.Heartbeat));
            Assert.All(frames, frame => Assert.Equal(node / 2, frame.Bus));
        });
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, -1)]
    public void Position_is_in_turns_and_a_positive_torque_reels_in_unless_reversed(bool reversed, int direction)
    {
        using var wired = new Bench(rig => rig.Winch.Reversed[0] = reversed);
        wired.FirstCable.IsBroken = true;
        wired.Arm(0, 0.11);
        wired.Run(3000);

        var winch = wired.FirstCable.Winch;
        var report = wired.Last(0, CanCommand.GetEncoderEstimates);
        Assert.Equal(direction, Math.Sign(winch.Speed));
        Assert.Equal(direction * winch.Angle / Math.Tau, report.LowFloat, 0.02);
        Assert.Equal(direction * winch.Speed / Math.Tau, report.HighFloat, 0.1);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void A_torque_takes_effect_one_tick_late_and_then_lags(int extraMs)
    {
        using var late = new Bench(rig => rig.Drive.ExtraDelay = extraMs / 1000.0);
        late.Arm(0, 0);
        late.Run(10);
        late.Pull(0, 1);

        late.Run(1 + extraMs);
        Assert.Equal(0, late.FirstCable.Winch.MotorTorque);
        late.Run(1);

        // The torque in the middle of the tick's last quarter.
        Assert.Equal(1 - Math.Exp(-0.875), late.FirstCable.Winch.MotorTorque, 0.01);
    }

    [Fact]
    public void Default_limits_give_a_third_of_a_newton_metre_at_rest_and_stop_pulling_at_two_turns_a_second()
    {
        bench.Arm(0, 1, liftLimits: false);
        bench.Run(2000);
        Assert.Equal(0.333, Torque, 0.01);

        bench.FirstCable.IsBroken = true;
        bench.Run(1000);
        Assert.Equal(2 - (Torque * 6), bench.First.Encoder.Velocity, 0.1);
        Assert.InRange(bench.First.Encoder.Velocity, 1, 2);
    }

    [Fact]
    public void The_current_limit_caps_the_torque()
    {
        bench.Arm(0, 3);
        bench.Run(100);

        Assert.Equal(20 * 0.06366, Torque, 1e-6);
        Assert.Equal(3, bench.Hardware.Truth.Torques[0]);
    }

    [Fact]
    public void Being_dragged_past_the_speed_limit_is_an_error()
    {
        bench.Arm(0, 0.1, liftLimits: false);
        bench.Hardware.Rig.Hand = new(bench.Hardware.Rig.Carriage, new(-0.5, 0.5));
        bench.Run(1500);
        bench.Send(Bench.Request(0, CanCommand.GetControllerError));
        bench.Run(2);

        Assert.Equal(AxisError.ControllerFailed, (AxisError)bench.Last(0, CanCommand.Heartbeat).Low);
        Assert.Equal(ControllerError.Overspeed, (ControllerError)bench.Last(0, CanCommand.GetControllerError).Low);
    }

    [Fact]
    public void An_error_drops_the_torque_at_once_shows_only_at_the_next_heartbeat_and_sticks()
    {
        bench.Arm(0, 0.65);
        bench.Run(503);
        bench.First.FailMotor(MotorError.DrvFault);
        bench.Run(20);
        Assert.Equal(0, Torque, 1e-6);
        Assert.Equal(0u, bench.Last(0, CanCommand.Heartbeat).Low);

        bench.Send(0, CanCommand.SetAxisState, (uint)AxisState.ClosedLoopControl);
        bench.Run(100);
        Assert.Equal(AxisState.Idle, bench.First.State);
        Assert.Equal(AxisError.MotorFailed, (AxisError)bench.Last(0, CanCommand.Heartbeat).Low);
        Assert.InRange(bench.FirstCable.Tension, 0, 9);
    }

    [Fact]
    public void The_watchdog_expires_after_five_silent_ticks()
    {
        bench.Arm(0, 0.3);
        bench.Repeated[0] = null;

        bench.Run(5);
        Assert.Equal(AxisState.ClosedLoopControl, bench.First.State);
        bench.Run(1);
        Assert.Equal((AxisState.Idle, AxisError.WatchdogTimerExpired), (bench.First.State, bench.First.Error));
    }

    [Fact]
    public void Polling_feeds_the_watchdog_and_so_hides_a_dead_control_loop()
    {
        bench.Arm(0, 0.3);
        bench.Repeated[0] = Bench.Request(0, CanCommand.GetMotorError);
        bench.Run(100);

        Assert.Equal(0.3, Torque, 1e-6);
        Assert.Equal(AxisError.WatchdogTimerExpired, bench.Hardware.Axes[1].Error);
    }

    [Fact]
    public void Clearing_one_axis_clears_its_sibling_but_not_the_other_drive()
    {
        for (var node = 0; node < 4; node++)
            bench.Arm(node, 0.3);
        Array.ForEach(bench.Hardware.Axes, axis => axis.FailMotor(MotorError.DrvFault));
        bench.Send(0, CanCommand.ClearErrors);
        bench.Run(1);

        Assert.Equal([0, 0, MotorError.DrvFault, MotorError.DrvFault], bench.Hardware.Axes.Select(a => a.MotorError));
    }

    [Fact]
    public void Closing_the_loop_without_a_new_torque_lurches_to_the_old_one()
    {
        bench.Arm(0, 0.9);
        bench.Repeated[0] = Bench.Request(0, CanCommand.GetMotorError);
        bench.Send(0, CanCommand.SetAxisState, (uint)AxisState.Idle);
        bench.Run(50);
        Assert.Equal(0, Torque, 1e-6);

        bench.Send(0, CanCommand.SetAxisState, (uint)AxisState.ClosedLoopControl);
        bench.Run(20);
        Assert.Equal(0.9, Torque, 1e-6);
    }

    [Fact]
    public void A_torque_that_is_not_a_number_fails_the_motor_and_never_reaches_the_mechanics()
    {
        bench.Arm(0, double.NaN);

        Assert.Equal(MotorError.UnknownTorque, bench.First.MotorError);
        Assert.Equal(0, Torque);
    }

    [Fact]
    public void A_rebooted_drive_is_silent_for_a_second_and_then_cannot_close_its_loop()
    {
        Reboot();
        bench.Heard.Clear();
        bench.Run(995);
        Assert.DoesNotContain(bench.Heard, frame => frame.Bus == 0);

        bench.Run(10);
        bench.Arm(0, 0.3);
        Assert.Equal((AxisState.Idle, MotorError.UnknownPhaseEstimate), (bench.First.State, bench.First.MotorError));
    }

    [Fact]
    public void After_an_index_search_the_position_is_wrong_by_whole_turns()
    {
        bench.FirstCable.IsBroken = true;
        bench.Arm(0, 0.12);
        bench.Run(500);
        Reboot();
        bench.Run(1500);
        var before = bench.FirstCable.Winch.Angle / Math.Tau;

        bench.Send(0, CanCommand.SetAxisState, (uint)AxisState.EncoderIndexSearch);
        bench.Run(1300);

        var turns = bench.FirstCable.Winch.Angle / Math.Tau;
        Assert.Equal((AxisState.Idle, true), (bench.First.State, bench.First.Encoder.IsReady));
        Assert.True(before > 2);
        Assert.Equal(Math.Ceiling(before), turns, 0.02);
        Assert.Equal(turns - Math.Ceiling(before), bench.Last(0, CanCommand.GetEncoderEstimates).LowFloat, 0.001);
    }

    [Fact]
    public void A_calibration_goes_through_its_three_parts_without_ever_looking_idle()
    {
        bench.FirstCable.IsBroken = true;
        bench.Pull(0, 0);
        bench.Send(0, CanCommand.SetAxisState, (uint)AxisState.FullCalibrationSequence);
        List<AxisState> states = [];
        do
        {
            bench.Run(1);
            states.Add(bench.First.State);
        }
        while (bench.First.State != AxisState.Idle);

        Assert.Equal(
            [AxisState.MotorCalibration, AxisState.EncoderIndexSearch, AxisState.EncoderOffsetCalibration],
            states.SkipLast(1).Distinct());
        Assert.Equal(AxisError.None, bench.First.Error);
    }

    [Fact]
    public void The_encoder_reads_whole_counts_and_its_tracker_follows_a_ramp()
    {
        var encoder = new Encoder(bench.Settings.Simulation.Drive, 0);
        for (var step = 0; step < 400; step++)
            encoder.Step(0.9 / 8192, seeksIndex: false, 0.00025);
        Assert.Equal(0, encoder.Position, 1e-9);

        for (var step = 1; step <= 400; step++)
            encoder.Step(10 * step * 0.00025, seeksIndex: false, 0.00025);
        Assert.Equal(1, encoder.Position, 1.5 / 8192);
        Assert.Equal(10, encoder.Velocity, 0.05);
    }

    [Fact]
    public void Two_torques_and_two_encoder_frames_a_tick_take_just_over_half_a_bus()
    {
        bench.Pull(0, 0);
        bench.Pull(1, 0);
        bench.Run(300);

        Assert.Equal(((400 + 2) * 135) / 100_000.0, bench.Hardware.Buses[0].PeakLoad, 1e-9);
    }

    [Fact]
    public void A_burst_waits_for_the_bus()
    {
        for (var frame = 1; frame <= 20; frame++)
            bench.Send(CanFrame.Floats(0, CanCommand.SetInputTorque, frame));
        bench.Run(1);

        // Seven frames fit in a millisecond, and the first axis's encoder frame has a lower id than these.
        Assert.Equal(6, bench.First.CommandedTorque);
    }

    private void Reboot()
    {
        bench.Pull(0, 0);
        bench.Send(0, CanCommand.Reboot);
        bench.Run(2);
    }
}
