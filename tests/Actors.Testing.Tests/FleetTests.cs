using System.Numerics;
using Google.Protobuf;
using GtgActors.Configuration;
using GtgActors.Devices;
using GtgActors.Motion.Hosting;
using GtgActors.Murals.Dividing;
using GtgActors.Murals.Walls;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Painting;
using GtgActors.Testing.Chaos;

namespace GtgActors.Testing.Tests;

/// <summary>What operators can and cannot do to two simulated robots that share a wall.</summary>
public sealed class FleetTests : IAsyncLifetime, IDisposable
{
    private static readonly MuralPlan Plan = SampleArtwork.Mural(0, FleetRow.Of(2, SettingsFile.Defaults)).Plan;

    private readonly ActorHost host = new(AkkaConfig.Lockstep, (_, _, _) => throw new NotSupportedException());
    private readonly SimulatedWorld fleet;
    private readonly Harness harness;

    public FleetTests()
    {
        // As real robots are: after a restart of its host, a robot waits for an operator.
        Settings settings = SettingsFile.Defaults;
        settings.Runtime.Resume.AlsoWhenSimulated.Clear();
        var onePixel = new Wall(0, 0, Wall.PixelSize, Wall.PixelSize);
        fleet = new SimulatedWorld(FleetSettings.Row(2, settings), seed: 1, onePixel);
        harness = new Harness(host, settings, fleet);
    }

    private int Painter => fleet.Robots.IndexOf(fleet.Robots.FirstOrDefault(robot => robot.Now.IsPainting)!);

    public async Task InitializeAsync()
    {
        await harness.StartAsync();
        await PassAsync(1);
    }

    public async Task DisposeAsync() => await host.DisposeAsync();

    public void Dispose() => fleet.Dispose();

    [Fact]
    public async Task A_robot_may_be_jogged_only_while_the_mural_is_paused_and_the_mural_goes_on_from_there()
    {
        var robot = await PaintAsync();
        var jog = new JogRequest { To = new Vec2 { Y = 0.3 } };

        Assert.Contains("Pause the mural", await RefusalAsync(jog, robot), StringComparison.Ordinal);
        await harness.AskAsync<Mural>(new PauseMuralRequest { Id = "a" });
        await PassAsync(3);
        await harness.AskAsync<Done>(jog, robot);
        await harness.AskAsync<Mural>(new ResumeMuralRequest { Id = "a" });

        Assert.Equal(JobState.Completed, (await FinishAsync("a")).State);
        Assert.Empty(fleet.Collisions.Collisions);
    }

    [Fact]
    public async Task A_paused_mural_reports_the_length_that_is_on_the_wall()
    {
        await PaintAsync();
        await PassAsync(4);
        await harness.AskAsync<Mural>(new PauseMuralRequest { Id = "a" });
        await PassAsync(3);

        var mural = await harness.AskAsync<Mural>(new GetMuralRequest { Id = "a" });

        var landed = fleet.Wall.Strokes.SelectMany(stroke => stroke.Points.Zip(stroke.Points.Skip(1)))
            .Sum(step => (step.Second - step.First).Length());
        Assert.InRange(mural.PaintedLengthM / landed, 0.95, 1.05);
    }

    [Fact]
    public async Task A_slowed_mural_makes_its_moves_at_that_share_of_their_speed()
    {
        List<float> shares = [];
        foreach (var computer in harness.Hosts)
            BusListener.Start(host.System, computer.Bus, Hear, typeof(LinkCommand));

        await harness.AskAsync<Mural>(new AddMural { Id = "a", Plan = new MuralPlan(Plan) { SpeedLimit = 0.5 } });
        await PassAsync(10);

        Assert.Equal([0.5f], shares.Distinct());

        void Hear(IMessage sent) =>
            shares.AddRange(((LinkCommand)sent).Frame.Move is { } move ? [move.SpeedShare] : []);
    }

    [Fact]
    public async Task A_dry_run_goes_through_every_task_with_no_paint_and_no_can()
    {
        await harness.AskAsync<Mural>(new AddMural { Id = "a", Plan = Plan, DryRun = true });

        var mural = await FinishAsync("a");
        Assert.All(mural.Tasks, task => Assert.Equal(TaskState.Done, task.State));
        Assert.Equal(0, mural.PaintedLengthM);
        Assert.Empty(fleet.Wall.Strokes);
        Assert.Null((await harness.AskAsync<RobotStatus>(new GetStatusRequest(), robot: 0)).Can);
    }

    [Fact]
    public async Task A_step_of_a_mural_cannot_be_cancelled_by_itself()
    {
        var robot = await PaintAsync();
        var step = (await harness.AskAsync<RobotStatus>(new GetStatusRequest(), robot)).Job;

        Assert.True(step.Leased);
        var refusal = await RefusalAsync(new CancelJobRequest { Id = step.Id }, robot);
        Assert.Contains("cancel the mural", refusal, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_robot_whose_host_restarted_waits_for_an_operator_and_the_mural_says_so()
    {
        var robot = await PaintAsync();

        harness.Strike(ScheduledFault.Parse($"{robot + 1}/host-restart@0s+2s"));
        await PassAsync(5);
        var stopped = fleet.Robots[robot].Now;
        await PassAsync(30);

        Assert.Equal(stopped.X, fleet.Robots[robot].Now.X, 0.002);
        var mural = await harness.AskAsync<Mural>(new GetMuralRequest { Id = "a" });
        Assert.Equal((JobState.Recovering, Cause.HostRestart), (mural.State, mural.Advice.Cause));
        var step = (await harness.AskAsync<RobotStatus>(new GetStatusRequest(), robot)).Job;
        await harness.AskAsync<Job>(new ResumeJobRequest { Id = step.Id }, robot);
        Assert.Equal(JobState.Completed, (await FinishAsync("a")).State);
    }

    [Fact]
    public async Task An_e_stop_that_is_reset_before_the_coordinator_hears_of_it_still_pauses_the_mural()
    {
        var other = 1 - await PaintAsync();
        harness.Strike(ScheduledFault.Parse("coordinator-loss@0s+10s"));

        await harness.AskAsync<Done>(new EmergencyStopRequest(), other);
        await PassAsync(2);
        await harness.AskAsync<Done>(new ResetRequest(), other);
        await PassAsync(12);

        var mural = await harness.AskAsync<Mural>(new GetMuralRequest { Id = "a" });
        Assert.Equal((JobState.Paused, Cause.EmergencyStop), (mural.State, mural.Advice?.Cause));
        await harness.AskAsync<Mural>(new ResumeMuralRequest { Id = "a" });
    }

    [Fact]
    public async Task A_robot_that_slipped_has_no_place_until_it_is_homed_even_if_its_mural_is_cancelled()
    {
        var robot = await PaintAsync();
        async Task<FleetRobot> SeeAsync() => (await harness.AskAsync<FleetStatus>(new GetFleetRequest())).Robots[robot];
        harness.Strike(ScheduledFault.Parse($"{robot + 1}/encoder-slip@0s+2s=0.04"));
        await PassAsync(6);

        await harness.AskAsync<Mural>(new CancelMuralRequest { Id = "a" });
        await PassAsync(3);

        var lost = await SeeAsync();
        Assert.Equal((null, null, Cause.LostPosition), (lost.Status.Job, lost.Position, lost.Advice?.Cause));
        await harness.AskAsync<Done>(new HomeRequest(), robot);
        await PassAsync(1);
        Assert.NotNull((await SeeAsync()).Position);
    }

    [Fact]
    public async Task A_robot_that_restarts_with_other_settings_goes_on_with_its_task()
    {
        var robot = await PaintAsync();
        await PassAsync(1);

        harness.Strike(ScheduledFault.Parse($"{robot + 1}/host-restart@0s+3s"));
        var changed = fleet.Fleet!.Robots[robot];
        changed.Robot.Carriage.Mass = 1.2;
        changed.Planning.Timing.Rest = 1;
        await PassAsync(10);
        var step = (await harness.AskAsync<RobotStatus>(new GetStatusRequest(), robot)).Job;
        Assert.Equal(Cause.HostRestart, step.Advice?.Cause);
        await harness.AskAsync<Job>(new ResumeJobRequest { Id = step.Id }, robot);

        Assert.Equal(JobState.Completed, (await FinishAsync("a")).State);
        var planned = Plan.Tasks.SelectMany(task => task.ToStrokes()).Sum(stroke => stroke.Trace.Length);
        var painted = fleet.Wall.Strokes.Sum(line => line.Points.Zip(line.Points.Skip(1), Vector2.Distance).Sum());
        Assert.Equal(planned, painted, 0.3);
    }

    [Fact]
    public async Task With_every_robot_silent_a_new_coordinator_says_so()
    {
        await PaintAsync();

        foreach (var fault in (string[])["1/partition@0s+1h", "2/partition@0s+1h", "coordinator-loss@0s+1s"])
            harness.Strike(ScheduledFault.Parse(fault));
        await PassAsync(10);

        Assert.Equal(JobState.Recovering, (await harness.AskAsync<Mural>(new GetMuralRequest { Id = "a" })).State);
        var mural = await harness.AskAsync<Mural>(new RetireRobotRequest { Id = "a", Robot = "robot-1" });
        Assert.Contains("robot-1. It is off the wall", mural.Advice.What, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Murals_take_turns_and_outlive_their_coordinator_and_a_request_id_makes_only_one()
    {
        await PaintAsync();
        var second = await harness.AskAsync<Mural>(new AddMural { Id = "b", RequestId = "key", Plan = Plan });
        Assert.Equal(JobState.Queued, second.State);

        harness.Strike(ScheduledFault.Parse("coordinator-loss@0s+1s"));
        await PassAsync(2);
        var again = await harness.AskAsync<Mural>(new AddMural { Id = "c", RequestId = "key", Plan = Plan });
        Assert.Equal("b", again.Id);
        await harness.AskAsync<Mural>(new CancelMuralRequest { Id = "a" });
        await FinishAsync("b");
        await PassAsync(1);

        var murals = (await harness.AskAsync<ListMuralsResponse>(new ListMuralsRequest())).Murals;
        Assert.Equal([JobState.Cancelled, JobState.Completed], murals.Select(mural => mural.State));
        Assert.Empty(fleet.Collisions.Collisions);
    }

    private Task PassAsync(double seconds)
    {
        var untilMs = harness.TimeMs + (1000 * seconds);
        return harness.RunUntilAsync(() => harness.TimeMs >= untilMs);
    }

    // Returns the first robot whose paint lands.
    private async Task<int> PaintAsync()
    {
        await harness.AskAsync<Mural>(new AddMural { Id = "a", Plan = Plan });
        await harness.RunUntilAsync(() => Painter >= 0 || harness.TimeMs > 60_000);
        return Painter;
    }

    private async Task<Mural> FinishAsync(string id)
    {
        for (var deadlineMs = harness.TimeMs + 300_000; ; await PassAsync(1))
        {
            if (await harness.AskAsync<Mural>(new GetMuralRequest { Id = id }) is var mural
                && (mural.IsOver || harness.TimeMs > deadlineMs))
                return mural;
        }
    }

    private async Task<string> RefusalAsync(Google.Protobuf.IMessage request, int robot) =>
        (await Assert.ThrowsAsync<RefusedException>(() => harness.AskAsync<Done>(request, robot))).Message;
}
