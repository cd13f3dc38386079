using GtgActors.Simulation.Faults;

namespace GtgActors.Testing.Tests;

public class LearntFrictionTests
{
    [Fact]
    public async Task Friction_that_was_learnt_is_handed_back_after_both_the_host_and_the_Teensy_restart()
    {
        await using var rig = await SpiralRig.StartAsync();
        List<BeginRun> begun = [];
        rig.Listen<LinkCommand>(command => begun.AddRange(command.Frame.BeginRun is { } begin ? [begin] : []));
        await rig.UntilAsync(job => job.Progress > 0.6);
        Assert.Empty((await rig.StatusAsync()).Friction);
        await rig.AskAsync(new PauseJobRequest { Id = rig.Id });
        await rig.UntilAsync(SpiralRig.IsPaused);
        var learnt = (await rig.StatusAsync()).Friction;

        rig.Harness.Strike(ScheduledFault.Parse("teensy-reset@0s"));
        rig.Harness.Strike(ScheduledFault.Parse("host-restart@0s"));
        var bootedMs = rig.Harness.TimeMs + 6000;
        await rig.Harness.RunUntilAsync(() => rig.Harness.TimeMs > bootedMs);
        Assert.Equal(learnt, (await rig.StatusAsync()).Friction);
        await rig.AskAsync(new ResumeJobRequest { Id = rig.Id });
        await rig.UntilAsync(job => job.State == JobState.Completed);

        // The measured rig's winches have about twice the 0.075 N m of the settings.
        Assert.InRange(learnt.Average(), 0.12, 0.2);
        Assert.Empty(begun[0].Friction);
        Assert.Equal(learnt, begun[^1].Friction.Select(torque => Math.Round(torque, 3)));
    }
}
