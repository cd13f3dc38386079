namespace GtgActors.Testing.Tests;

/// <summary>A 20 m frame whose cables are half as stiff as its settings say, with winches of high friction.</summary>
public class LargeFrameTests
{
    [Fact]
    public async Task A_slip_is_found_and_after_homing_the_cables_agree_far_from_home()
    {
        await using var rig = await SpiralRig.StartAsync(["encoder-slip:2@2s+2s=0.15"], MakeLargeAndSoft);
        Assert.Equal(Cause.LostPosition, (await rig.UntilAsync(SpiralRig.IsPaused)).Advice.Cause);
        await rig.Harness.AskAsync<Done>(new HomeRequest());
        List<PoseCheck> checks = [];
        rig.Listen<PoseCheck>(checks.Add);

        await rig.Harness.AskAsync<Done>(new JogRequest { To = new Vec2 { X = 5, Y = 4 } });

        Assert.DoesNotContain(checks, check => check.Verdict > Verdict.Agrees || check.Geometry is not null);
        Assert.Equal(Verdict.Agrees, checks[^1].Verdict);
    }

    [Theory]
    [InlineData(0, 0.65, 0.65)]
    [InlineData(6, 0.1, 0.4)]
    public async Task A_held_carriage_is_zeroed_at_the_middle_torque_only_where_the_pulls_cancel(
        double y, double least, double most)
    {
        await using var rig = await SpiralRig.StartAsync([], MakeLargeAndSoft);
        await rig.UntilAsync(job => job.State == JobState.Painting);
        await rig.AskAsync(new CancelJobRequest { Id = rig.Id });
        await rig.UntilAsync(job => job.IsOver);
        List<HostFrame> sent = [];
        rig.Listen<LinkCommand>(command => sent.Add(command.Frame));

        await rig.Harness.AskAsync<Done>(new HomeRequest { At = new Vec2 { Y = y } });

        var beforeZeroing = sent[sent.FindIndex(frame => frame.SetZeros is not null) - 1];
        Assert.InRange(Math.Round(beforeZeroing.Tension.Torque, 3), least, most);
    }

    private static void MakeLargeAndSoft(Settings settings)
    {
        foreach (var pulley in settings.Robot.Pulleys)
            (pulley.X, pulley.Y) = (Math.CopySign(10, pulley.X), Math.CopySign(10, pulley.Y));
        settings.Simulation.Cable.Rigidity = 10_000;
        settings.Simulation.Winch.Friction = 0.21;
    }
}
