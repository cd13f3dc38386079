using GtgActors.Simulation.Painting;

namespace GtgActors.Testing.Tests;

/// <summary>
/// Recovery and operation, with the real actors and firmware in lockstep, judged by the simulator's truth.
/// </summary>
public class SupervisionTests
{
    private static readonly Lazy<Task<Wall>> Undisturbed = new(async () =>
    {
        await using var rig = await SpiralRig.StartAsync();
        await rig.UntilAsync(job => job.IsOver);
        return rig.Wall;
    });

    [Theory]
    [InlineData("link")]
    [InlineData("winch-2")]
    [InlineData("spray")]
    [InlineData("estimator")]
    [InlineData("control")]
    [InlineData("jobs")]
    public async Task Any_actor_may_crash_in_mid_stroke_and_leave_no_mark(string name)
    {
        await using var rig = await SpiralRig.StartAsync();
        await rig.UntilAsync(job => job.Progress > 0.4);

        rig.Kill(name);

        Assert.Equal(
            JobState.Completed, (await rig.UntilAsync(job => job.IsOver || job.State == JobState.Paused)).State);
        var device = (await rig.StatusAsync()).Devices.Single(each => each.Restarts > 0);
        Assert.Equal((name, Health.Ok, 1u), (device.Name, device.Health, device.Restarts));
        await AssertWholeAsync(rig);
    }

    [Fact]
    public async Task A_rebooted_drive_gets_its_zeros_back_from_the_other_cables()
    {
        await using var rig = await SpiralRig.StartAsync("drive-reboot:2@3s");

        Assert.Equal(
            JobState.Completed, (await rig.UntilAsync(job => job.IsOver || job.State == JobState.Paused)).State);

        // Were a zero wrong by a turn, the second stroke would be 80 mm off.
        var resumed = PaintComparison.Of(Strokes(await Undisturbed.Value), Strokes(rig.Wall).Skip(1));
        Assert.Equal((2, 0), (rig.Wall.Strokes.Count, resumed.Astray.Count));
    }

    [Theory]
    [InlineData("drive-reboot:1@3s", "drive-reboot:2@3s")]
    [InlineData("encoder-slip:1@3s")]
    public async Task A_lost_position_waits_for_an_operator_to_home(params string[] faults)
    {
        await using var rig = await SpiralRig.StartAsync(faults);
        Assert.Equal(Cause.LostPosition, (await rig.UntilAsync(SpiralRig.IsPaused)).Advice.Cause);

        // Resuming without homing gets no further.
        await rig.AskAsync(new ResumeJobRequest { Id = rig.Id });
        await rig.UntilAsync(job => job.State != JobState.Paused);
        Assert.Equal(Cause.LostPosition, (await rig.UntilAsync(SpiralRig.IsPaused)).Advice.Cause);
        Assert.Single(rig.Wall.Strokes);

        await rig.Harness.AskAsync<Done>(new HomeRequest());
        await rig.AskAsync(new ResumeJobRequest { Id = rig.Id });
        await rig.UntilAsync(job => job.State == JobState.Completed);
        Assert.Empty(PaintComparison.Of(Strokes(await Undisturbed.Value), Strokes(rig.Wall).Skip(1)).Astray);
    }

    [Fact]
    public async Task A_device_that_keeps_failing_escalates_with_its_cause_and_remedy_and_resuming_tries_it_again()
    {
        await using var rig = await SpiralRig.StartAsync("spray-battery@3s");

        var advice = (await rig.UntilAsync(SpiralRig.IsPaused)).Advice;

        Assert.Equal(Cause.RepeatedFailure, advice.Cause);
        Assert.Contains("spray keeps failing", advice.What);
        Assert.Contains("battery", advice.Remedy);
        Assert.Equal(
            Health.Failed, (await rig.StatusAsync()).Devices.Single(device => device.Name == "spray").Health);
        rig.Robot.Mend(FaultKind.SprayBattery);
        await rig.AskAsync(new ResumeJobRequest { Id = rig.Id });
        await rig.UntilAsync(job => job.State == JobState.Completed);
    }

    [Fact]
    public async Task The_button_must_be_released_before_a_reset_and_a_reset_of_the_Teensy_clears_no_e_stop()
    {
        await using var rig = await SpiralRig.StartAsync("estop@3s");
        await rig.UntilAsync(SpiralRig.IsPaused);
        var refusal = await Assert.ThrowsAsync<RefusedException>(
            () => rig.Harness.AskAsync<Done>(new ResetRequest()));
        Assert.Contains("still down", refusal.Message);

        rig.Robot.Mend(FaultKind.Estop);
        rig.Robot.Inject(new InjectedFault { Kind = FaultKind.TeensyReset });
        var until = rig.Harness.TimeMs + 8000;
        await rig.Harness.RunUntilAsync(() => rig.Harness.TimeMs > until);

        var status = await rig.StatusAsync();
        Assert.Equal(
            ("emergency_stop", JobState.Paused, 0),
            (status.Mode, status.Job.State, rig.Robot.Now.ArmedWinches));
    }

    [Fact]
    public async Task A_jog_is_refused_while_painting_and_one_during_a_pause_does_not_spoil_the_job()
    {
        await using var rig = await SpiralRig.StartAsync();
        var jog = new JogRequest { To = new Vec2 { X = -0.8, Y = -0.5 } };
        await rig.UntilAsync(job => job.Progress > 0.4);
        await Assert.ThrowsAsync<RefusedException>(() => rig.Harness.AskAsync<Done>(jog));
        await rig.AskAsync(new PauseJobRequest { Id = rig.Id });
        await rig.UntilAsync(SpiralRig.IsPaused);

        await rig.Harness.AskAsync<Done>(jog);
        await rig.Harness.AskAsync<Done>(new JogRequest { By = new Vec2 { X = 0.1 } });

        Assert.Equal(0, double.Hypot(rig.Robot.Now.X + 0.7, rig.Robot.Now.Y + 0.5), 0.01);
        await rig.AskAsync(new ResumeJobRequest { Id = rig.Id });
        await rig.UntilAsync(job => job.State == JobState.Completed);
        await AssertWholeAsync(rig);
    }

    [Fact]
    public async Task A_dry_can_is_replaced_at_a_prompt_and_the_last_seconds_are_painted_again()
    {
        await using var rig = await SpiralRig.StartAsync([], settings => settings.Runtime.SimulatorChangesCans = false);
        await rig.UntilAsync(job => job.State == JobState.WaitingForCan);
        await rig.AskAsync(new ResumeJobRequest { Id = rig.Id });
        await rig.UntilAsync(job => job.Progress > 0.6);
        Assert.InRange((await rig.StatusAsync()).PaintLeft, 0.98, 0.995);

        await rig.AskAsync(new RewindJobRequest { Id = rig.Id, Seconds = 2 });
        await rig.UntilAsync(job => job.State == JobState.WaitingForCan);
        await rig.AskAsync(new ResumeJobRequest { Id = rig.Id });
        Assert.Equal(1, (await rig.StatusAsync()).PaintLeft);
        var done = await rig.UntilAsync(job => job.State == JobState.Completed);

        // The line that a dry can went over counts once.
        var line = Strokes(await Undisturbed.Value).Single();
        Assert.Equal(line.Zip(line.Skip(1), System.Numerics.Vector2.Distance).Sum(), done.PaintedLengthM, 0.05);

        // Two seconds at 1 m/s, and what landed while the can closed.
        Assert.InRange(
            Assert.Single(PaintComparison.Of(Strokes(await Undisturbed.Value), Strokes(rig.Wall)).Twice), 2, 2.7);
    }

    [Fact]
    public async Task Cancelling_closes_the_can_on_the_path_and_holds()
    {
        await using var rig = await SpiralRig.StartAsync();
        await rig.UntilAsync(job => job.Progress > 0.4);

        await rig.AskAsync(new CancelJobRequest { Id = rig.Id });

        Assert.Equal(JobState.Cancelled, (await rig.UntilAsync(job => job.IsOver)).State);
        Assert.Equal("holding", (await rig.StatusAsync()).Mode);
        var wall = PaintComparison.Of(Strokes(await Undisturbed.Value), Strokes(rig.Wall));
        Assert.Empty(wall.Astray);
        Assert.InRange(wall.Coverage, 0.3, 0.6);
    }

    private static IEnumerable<IReadOnlyList<System.Numerics.Vector2>> Strokes(Wall wall) =>
        wall.Strokes.Select(stroke => stroke.Points);

    private static async Task AssertWholeAsync(SpiralRig rig)
    {
        var wall = PaintComparison.Of(Strokes(await Undisturbed.Value), Strokes(rig.Wall));
        Assert.InRange(wall.Coverage, 0.99, 1.000001);
        Assert.Empty(wall.Astray);
        Assert.All(wall.Twice, length => Assert.InRange(length, 0, 0.05));
    }
}
