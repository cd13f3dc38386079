using GtgActors.Simulation.Faults;
using GtgActors.Testing.Chaos;

namespace GtgActors.Testing.Tests;

public class TrialTests
{
    [Fact]
    public async Task A_seed_does_the_same_to_the_millisecond_each_time()
    {
        var schedule = Trials.Of("journal-fail:stored@1s crash:robot@4s host-stall@7s host-restart@8s link-cut@10s+5s");

        var runs = await Task.WhenAll(Trials.PassAsync(schedule), Trials.PassAsync(schedule));

        Assert.Equal(runs[0].Log.Entries, runs[1].Log.Entries);
        Assert.True(runs[0].Robots[0].Truths.SequenceEqual(runs[1].Robots[0].Truths));
    }

    [Fact]
    public void Seeds_draw_every_kind_of_fault_and_each_reads_back_from_its_replay_command()
    {
        static List<ScheduledFault> Draw(int robots) =>
            [.. Enumerable.Range(1, 200).SelectMany(seed => new FaultScheduleGenerator(seed).Draw(robots).Faults)];
        var faults = Draw(robots: 1);
        var ofFleets = Draw(robots: 3);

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
    public async Task A_host_can_be_killed_again_in_the_millisecond_in_which_it_boots()
    {
        var downMs = 0;
        var count = new Sabotage(EachTick: harness => downMs += harness.Hosts[0].IsUp ? 0 : 1);

        await Trials.Runner.RunAsync(Trials.Of("host-restart@2s+1s host-restart@3s+1s"), count);

        Assert.Equal(2000, downMs);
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
}
