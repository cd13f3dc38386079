using Akka.Actor;
using Google.Protobuf;
using GtgActors.Testing.Chaos;
using GtgActors.Testing.Checking;

namespace GtgActors.Testing.Tests;

/// <summary>Each checker, against a system that has been sabotaged to break its rule.</summary>
public class CheckerTests
{
    [Fact]
    public Task A_can_that_opens_early_paints_astray() =>
        CatchAsync("stray-paint", change: settings => settings.Simulation.Spray.OpenDelay = 0.02);

    [Fact]
    public async Task A_spill_is_no_excuse_unless_it_is_reported()
    {
        var evidence = (await Trials.PassAsync(Trials.Of("can-dead@2s"))).Robots[0];
        var unreported = new Evidence(evidence.Robot, evidence.Rig, evidence.Truths, evidence.Undisturbed);

        Assert.NotNull(PaintChecks.StrayPaint(unreported));
    }

    [Fact]
    public Task A_can_that_closes_late_is_not_excused_by_a_reported_spill() =>
        CatchAsync("stray-paint", "can-dead@2s", change: settings => settings.Simulation.Spray.CloseDelay = 0.9);

    [Fact]
    public Task A_can_that_runs_dry_leaves_too_little() =>
        CatchAsync("coverage", change: settings =>
        {
            settings.Simulation.Spray.Flow = 0.001;
            settings.Simulation.Spray.Contents = 0.003;
        });

    [Fact]
    public Task Braking_before_the_can_has_closed_makes_a_blot() =>
        CatchAsync("blot", "pause@2s", change: settings => settings.Simulation.Spray.CloseDelay = 1.5);

    [Fact]
    public Task Resuming_from_too_far_back_paints_twice() =>
        CatchAsync("overlap", sabotage: ToTheJobAt(2500, id => new RewindJobRequest { Id = id, Seconds = 0.2 }));

    [Fact]
    public Task A_firmware_that_is_told_a_wider_clamp_is_caught_using_it() =>
        CatchAsync("torque", "estop@2s", change: settings => settings.Robot.Winch.ClampMin = -0.5);

    [Fact]
    public Task Winches_too_weak_to_hold_let_the_carriage_hit_the_frame() => CatchAsync("frame", "gust@2s+3s=400");

    [Fact]
    public Task A_host_that_clears_an_e_stop_by_itself_is_caught_moving() => CatchAsync(
        "stillness",
        "estop@2s+50ms pause@2s+5s",
        At(2700, harness => harness.Queue.Tell(new ResetRequest()))
        + At(2800, harness => harness.Queue.Tell(new JogRequest { To = new Vec2 { X = 0.5 } })));

    [Fact]
    public Task A_job_that_is_dropped_is_missed() =>
        CatchAsync("jobs", sabotage: ToTheJobAt(2500, id => new CancelJobRequest { Id = id }));

    [Fact]
    public Task A_job_that_is_painted_all_over_again_is_noticed() =>
        CatchAsync("jobs", sabotage: ToTheJobAt(5300, id => new RewindJobRequest { Id = id, Seconds = 60 }));

    [Fact]
    public Task A_robot_that_stops_for_good_makes_no_progress() =>
        CatchAsync("progress", sabotage: At(2000, harness => harness.Queue.Tell(new Drain())));

    [Fact]
    public async Task Advice_that_blames_the_wrong_winch_is_no_right_cause()
    {
        var evidence = (await Trials.PassAsync(Trials.Of("cable-break:2@2s", beyondRepair: FaultKind.CableBreak)))
            .Robots[0];

        Assert.NotNull(
            JobChecks.Progress(evidence with { LastAdvice = evidence.LastAdvice.Replace("winch 2", "winch 3") }));
    }

    private static async Task CatchAsync(
        string checker, string faults = "", Action<Harness>? sabotage = null, Action<Settings>? change = null)
    {
        var outcome = await Trials.Runner.RunAsync(Trials.Of(faults), new Sabotage(change, EachTick: sabotage));

        Assert.Contains(checker, outcome.Judge().Select(violation => violation.Checker));
    }

    private static Action<Harness> At(int milliseconds, Action<Harness> action) => harness =>
    {
        if (harness.TimeMs - harness.FirstKnotMs == milliseconds)
            action(harness);
    };

    private static Action<Harness> ToTheJobAt(int milliseconds, Func<string, IMessage> request)
    {
        Task<RobotStatus>? status = null;
        return At(milliseconds - 1, harness => status = harness.Queue.Ask<RobotStatus>(new GetStatusRequest()))
            + At(milliseconds, harness => harness.Queue.Tell(request(status!.Result.Job.Id)));
    }
}
