using System.Xml.Linq;
using GtgActors.Host.Chaos;
using GtgActors.Host.Commands;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Tests;

public sealed class ChaosCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task A_seed_does_the_same_to_the_millisecond_each_time()
    {
        var schedule = Trials.Of("journal-fail:stored@1s crash:robot@4s host-stall@7s host-restart@8s link-cut@10s+5s");

        var runs = await Task.WhenAll(Trials.PassAsync(schedule), Trials.PassAsync(schedule));

        Assert.Equal(runs[0].Log.Remarks, runs[1].Log.Remarks);
        Assert.True(runs[0].Evidence.Truths.SequenceEqual(runs[1].Evidence.Truths));
    }

    [Fact]
    public void Seeds_draw_every_kind_of_fault_and_each_reads_back_from_its_replay_command()
    {
        var faults = Enumerable.Range(1, 200).SelectMany(seed => new FaultScheduleGenerator(seed).Draw().Faults).ToList();
        var ofFleets = Enumerable.Range(1, 200).SelectMany(seed => new FaultScheduleGenerator(seed).Draw(robots: 3).Faults).ToList();

        var kinds = Enum.GetValues<FaultKind>().Skip(1).ToList();
        Assert.Equal(kinds, ofFleets.Select(each => each.Fault.Kind).Distinct().Order());
        Assert.Equal(
            kinds.Where(kind => FaultCatalogue.LayerOf(kind) != FaultLayer.Fleet),
            faults.Select(each => each.Fault.Kind).Distinct().Order());
        Assert.All(faults.Concat(ofFleets), fault => Assert.Equal(fault, ScheduledFault.Parse(fault.ToString())));
    }

    [Fact]
    public async Task A_host_that_is_killed_says_nothing_so_the_firmware_stops_by_its_own_time_out() =>
        Assert.InRange((await Trials.PassAsync(Trials.Of("host-restart@1.5s+4s"))).Reaction.Closes!.Value, 1.9, 2.1);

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
    public async Task Every_expectation_can_be_missed()
    {
        var expect = new Expectations
        {
            Completes = false,
            Causes = { Cause.Spray },
            NeedsOperator = true,
            MaxSpills = 0,
            ClosesWithin = 0.1,
            ResumesWithin = 1,
        };

        var outcome = await Trials.Runner.RunAsync(Trials.Of("winch-error:2@2s") with { Expect = expect });

        Assert.Equal(Enumerable.Repeat("expectation", 6), outcome.Judge().Select(violation => violation.Checker));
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
