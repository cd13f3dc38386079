using System.Xml.Linq;
using GtgActors.Host.Output;

namespace GtgActors.Host.Tests;

/// <summary><c>gtg chaos</c> on robots other than the paper's.</summary>
public sealed class BuiltChaosTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Out => folder.PathOf("out");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_built_robot_calibrates_itself_and_finishes_its_jobs_after_a_cable_breaks()
    {
        var run = await Gtg.Succeed(
            "chaos", "--rig", "built", "--first-seed", "2", "--fault", "cable-break:2@2s", "--json", "--out", Out);

        Assert.Empty(run.Json["refused"]!.AsArray());
        Assert.Equal(1, (int)run.Json["recoveries"]!["broken_cable, by an operator"]!);
    }

    [Fact]
    public async Task A_robot_that_cannot_be_set_up_is_refused_with_its_cause_and_its_replay_command()
    {
        var heavy = folder.Write("heavy.conf", "simulation.carriage-mass = 12");

        var run = await Gtg.Run("chaos", "--rig", "built", "--robot", heavy, "--seeds", "1", "--json", "--out", Out);

        var refused = Assert.Single(run.Json["refused"]!.AsArray())!;
        Assert.Equal((ExitStatus.Failed, 0), (run.Status, run.Json["violations"]!.AsArray().Count));
        var skipped = Assert.Single(XElement.Load(Path.Combine(Out, "junit.xml")).Descendants("skipped"));
        Assert.Equal((string?)refused["cause"], (string?)skipped.Attribute("message"));

        var replay = ((string)refused["replay"]!).Split(' ')[1..].Select(word => word.Trim('\''));
        var again = await Gtg.Run([.. replay, "--out", Out]);
        Assert.Contains($"REFUSED seed 1\n  {refused["cause"]}", again.Out);
        Assert.Contains("0 of 1 trials passed", again.Out);
    }

    [Fact]
    public async Task A_6_by_4_m_frame_passes_its_trials_with_a_warning_that_the_papers_recipe_does_not_suit_it()
    {
        var frame = folder.Write("frame.conf", "robot.pulleys = [[3, -2], [3, 2], [-3, 2], [-3, -2]]");

        var run = await Gtg.Succeed("chaos", "--robot", frame, "--seeds", "2", "--json", "--out", Out);

        Assert.Equal((2, 0), ((int)run.Json["runs"]!, run.Json["violations"]!.AsArray().Count));
        Assert.Contains("the paper's in 1 of the trials", (string?)Assert.Single(run.Json["warnings"]!.AsArray()));
    }

    [Fact]
    public async Task The_papers_frame_is_tried_with_the_papers_recipe()
    {
        var run = await Gtg.Succeed("chaos", "--first-seed", "1", "--seeds", "1", "--json", "--out", Out);

        Assert.Empty(run.Json["warnings"]!.AsArray());
    }
}
