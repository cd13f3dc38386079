using System.Xml.Linq;
using GtgActors.Host.Output;

namespace GtgActors.Host.Tests;

public sealed class ChaosCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task The_example_scenarios_go_as_they_expect()
    {
        var files = Directory.GetFiles(Repository.PathOf("examples/faults"));

        var run = await Gtg.Succeed(["chaos", .. files, "--json", "--out", folder.PathOf("out")]);

        Assert.Equal((files.Length, 0), ((int)run.Json["runs"]!, run.Json["violations"]!.AsArray().Count));
        Assert.Equal(1, (int)run.Json["faults_fired"]!["drive-reboot"]!);
        Assert.Equal(1, (int)run.Json["recoveries"]!["emergency_stop, by an operator"]!);
    }

    [Fact]
    public async Task A_failure_is_shrunk_and_reported_with_its_replay_command_its_page_and_JUnit()
    {
        var run = await Gtg.Run(
            "chaos", "--first-seed", "10", "--fault", "link-duplicate@1s", "--fault", "gust@2s+3s=400", "--json",
            "--out", folder.PathOf("out"));

        var violation = run.Json["violations"]![0]!;
        var replay = (string)violation["replay"]!;
        Assert.Equal((ExitStatus.Failed, "gtg chaos --first-seed 10 --fault gust@2s+3s=400"), (run.Status, replay));
        Assert.Contains(replay, File.ReadAllText(folder.PathOf($"out/{violation["page"]}")));
        Assert.Contains(
            replay, Assert.Single(XElement.Load(folder.PathOf("out/junit.xml")).Descendants("failure")).Value);
    }

    [Theory]
    [InlineData("", "it has 0 faults")]
    [InlineData("faults = [\"quake@1s\"]", "no kind 'quake'")]
    [InlineData("faults = [\"snag@1s\"], expect.spills = 1", "no setting 'expect.spills'")]
    [InlineData("faults = [\"partition@1s\"]", "Only a fleet")]
    public async Task A_bad_scenario_is_refused_by_name(string text, string cause)
    {
        File.WriteAllText(folder.PathOf("bad.conf"), text);

        var run = await Gtg.Run("chaos", folder.PathOf("bad.conf"));

        Assert.Equal(ExitStatus.BadInput, run.Status);
        Assert.Matches($"bad.conf: .*{cause}", run.Error);
    }

    [Theory]
    [InlineData("chaos --seeds 0", "--seeds is 0")]
    [InlineData("chaos --first-seed -1", "--first-seed is -1")]
    [InlineData("chaos --beyond-repair snag", "given with --fault")]
    [InlineData("chaos --table --seeds 3", "does not go with --table")]
    [InlineData("paint --text A --fault pause@1s", "cannot inject pause@1s")]
    public async Task Options_that_make_no_sense_are_refused(string arguments, string cause)
    {
        var run = await Gtg.Run(arguments.Split(' '));

        Assert.Equal(ExitStatus.BadInput, run.Status);
        Assert.Contains(cause, run.Error);
    }

    public void Dispose() => folder.Dispose();
}
