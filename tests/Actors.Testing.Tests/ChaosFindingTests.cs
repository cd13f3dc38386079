using Akka.Actor;
using GtgActors.Testing.Chaos;
using GtgActors.Testing.Checking;

namespace GtgActors.Testing.Tests;

/// <summary>What sweeps of <c>gtg chaos</c> have found, each cut down to the faults that matter.</summary>
public class ChaosFindingTests
{
    [Fact]
    public Task A_supervisor_that_is_killed_starts_again() => PassAsync("crash:robot@2s crash:status@9s estop@10s");

    [Fact]
    public Task A_planner_that_is_killed_starts_again() => PassAsync("crash:planner@1s");

    [Fact]
    public Task A_device_that_has_failed_for_good_says_to_resume_once_it_is_mended() => PassAsync("spray-battery@2s");

    [Fact]
    public Task A_link_that_is_dead_one_way_only_is_found_out() => PassAsync("link-drop:1@2s+1h");

    [Fact]
    public Task A_spill_covers_the_fall_of_a_carriage_whose_drive_is_silent() => PassAsync("drive-reboot:1@2s");

    [Fact]
    public Task A_spill_is_reported_though_the_host_was_down_when_it_happened() =>
        PassAsync("host-restart@2s winch-error:2@2.5s");

    [Fact]
    public Task A_slipping_encoder_stops_the_paint_with_no_help_from_the_host() =>
        PassAsync("host-stall@2s encoder-slip:2@2.1s+1s=0.08");

    [Fact]
    public Task Wind_too_weak_to_halt_the_robot_still_stops_paint_that_strays() =>
        PassAsync("gust@1.5s+3s=40", seed: 5);

    [Fact]
    public Task Winches_stop_pulling_once_the_position_is_lost() =>
        PassAsync("host-restart@0.374s+2.061s cable-break:1@0.421s encoder-freeze:1@10.676s+1.217s", seed: 153);

    [Fact]
    public Task A_slip_too_small_to_show_at_rest_does_not_stop_every_resumed_run_for_ever() =>
        PassAsync("encoder-freeze@2.79s", seed: 3);

    [Fact]
    public Task A_drive_may_reboot_during_homing() =>
        PassAsync("encoder-slip:1@2.139s+0.075s=-0.069 drive-reboot:1@7.75s+1.762s", seed: 173);

    [Fact]
    public Task An_e_stop_does_not_hide_the_dead_link_that_keeps_it_from_being_reset() =>
        PassAsync("estop@1s+50ms link-drop@2s+1h");

    [Fact]
    public async Task A_failed_write_sends_no_refusal_round_the_supervisors_for_ever()
    {
        var outcome = await Trials.Runner.RunAsync(Trials.Of("journal-fail@1.5s+1s"), new Sabotage(EachTick: harness =>
        {
            if (harness.TimeMs - harness.FirstKnotMs == 1501)
                harness.Hosts[0].Client.Actor.Tell(new EmergencyStopRequest(), ActorRefs.Nobody);
        }));

        Assert.True(JobChecks.AllCompleted(outcome.Robots[0]));
    }

    [Fact]
    public Task A_spill_covers_a_carriage_that_is_flung_up_when_a_bottom_cable_parts() =>
        PassAsync("link-delay@4.046s+0.501s=0.825 cable-break:4@4.231s", seed: 514);

    [Fact]
    public Task A_spill_covers_a_carriage_that_is_pulled_sideways_when_a_top_cable_parts() =>
        PassAsync("cable-break:3@3.315s", seed: 891);

    [Fact]
    public Task A_spill_covers_the_fall_that_begins_before_a_parted_cable_is_noticed() =>
        PassAsync("teensy-reset@6.318s+0.677s cable-break:3@14.212s", seed: 721);

    [Fact]
    public Task The_other_winches_give_way_to_an_index_search_on_a_taut_cable() =>
        PassAsync("drive-reboot:2@1.226s drive-reboot:1@6.485s", seed: 684);

    [Fact]
    public Task Paint_that_was_only_in_doubt_is_not_painted_twice() => PassAsync("cable-break:3@3.215s", seed: 278);

    [Fact]
    public Task A_spill_allows_for_the_error_in_a_position_that_rests_on_a_slack_cable() =>
        PassAsync("watchdog:4@14.838s", seed: 2194);

    private static Task<TrialOutcome> PassAsync(string faults, int seed = 10) =>
        Trials.PassAsync(Trials.Of(faults, seed));
}
