using GtgActors.Configuration;
using GtgActors.Testing.Chaos;

namespace GtgActors.Testing.Tests;

/// <summary>A fleet under faults, and each of its checkers against a fleet sabotaged to break its rule.</summary>
public class MuralCheckerTests
{
    // A gem at the top of the seam, where a neighbour has to make way.
    private const int Seed = 1;

    private static readonly TrialRunner Runner = new(SettingsFile.Defaults, robots: 2);

    [Theory]
    [InlineData("1/partition@11s+12s 2/host-restart@12s+3s")]
    [InlineData("coordinator-loss@11s+12s shared-journal-fail:stored@26s+3s")]
    [InlineData("1/winch-error:2@11s 2/estop@20s")]
    public async Task The_mural_is_finished_whole_and_once(string faults)
    {
        var outcome = await Runner.RunAsync(Trials.Of(faults, Seed));

        Assert.Empty(outcome.Judge());
        Assert.Equal(2, outcome.Log.Fired.Count);
    }

    [Fact]
    public Task A_coordinator_that_keeps_no_clearance_causes_a_collision() =>
        CatchAsync("collision", plan => plan.Wall.Clearance = -1, settings => settings.Murals.Clearance = -1);

    [Fact]
    public Task A_plan_that_forgets_its_layers_paints_beneath_last() => CatchAsync("layer-order", plan =>
    {
        foreach (var task in plan.Tasks)
        {
            task.After.Clear();
            task.Coat = 100 - task.Coat;
        }
    });

    [Fact]
    public Task A_robot_with_too_long_a_lease_is_caught_moving_while_cut_off() => CatchAsync(
        "fence",
        changeSettings: settings =>
        {
            settings.Murals.Lease = 60;
            settings.Planning.Timing.FillSpeed = 0.06;
        },
        faults: "coordinator-loss@18s+12s");

    [Fact]
    public Task A_task_that_is_handed_out_twice_is_caught() =>
        CatchAsync("overlap", plan => plan.Tasks.Add(plan.Tasks[^1].Clone()));

    [Fact]
    public Task A_task_that_is_dropped_is_missed() =>
        CatchAsync("coverage", plan => plan.Tasks.Remove(plan.Tasks.MaxBy(task => task.Coat)!));

    private static async Task CatchAsync(
        string checker, Action<MuralPlan>? changePlan = null, Action<Settings>? changeSettings = null,
        string faults = "")
    {
        var outcome = await Runner.RunAsync(Trials.Of(faults, Seed), new Sabotage(changeSettings, work =>
        {
            var mural = (TrialMural)work;
            var plan = mural.Plan.Clone();
            changePlan?.Invoke(plan);
            return mural with { Plan = plan };
        }));

        Assert.Contains(checker, outcome.Judge().Select(violation => violation.Checker));
    }
}
