using Google.Protobuf;
using GtgActors.Configuration;
using GtgActors.Motion.Hosting;
using GtgActors.Murals;
using GtgActors.Murals.Dividing;
using GtgActors.Planning.Geometry;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Painting;
using SkiaSharp;

namespace GtgActors.Testing.Tests;

/// <summary>
/// The left of two simulated robots paints two red dashes in one task, and a red line up to their seam in the next. The
/// right one paints a blue line across that line's end. The red can runs dry after the first dash.
/// </summary>
public sealed class MuralRewindTests : IAsyncLifetime, IDisposable
{
    private const uint Red = 0xFF0000, Blue = 0x0000FF;
    private const string Id = "a";
    private const double RunUpRoom = 0.032;

    private readonly ActorHost host = new(AkkaConfig.Lockstep, (_, _, _) => throw new NotSupportedException());
    private readonly MuralPlan plan;
    private readonly SimulatedWorld world;
    private readonly Harness harness;

    public MuralRewindTests()
    {
        Settings settings = SettingsFile.Defaults;
        settings.Runtime.SimulatorChangesCans = false;
        var row = FleetSettings.Row(2, settings);

        // The wall's origin is on the seam, where the lines cross.
        plan = new MuralPlan { FormatVersion = MuralPlanFormat.Version, Wall = row.Fleet.Wall };
        AddTask(robot: 0, Red, after: [], [-1.8, 0.3, -1.6, 0.3], [-1.5, 0.3, -1.3, 0.3]);
        AddTask(robot: 0, Red, after: [], [-0.6, 0, 0.03, 0]);
        AddTask(robot: 1, Blue, after: [1], [0, 0.15, 0, -0.15, 1.5, -0.15]);
        world = new SimulatedWorld(row, seed: 1);
        harness = new Harness(host, settings, world);

        void AddTask(int robot, uint rgb, uint[] after, params double[][] strokes)
        {
            var task = new MuralTask
            {
                Robot = (uint)robot,
                Can = new Can { Rgb = rgb, Cap = Cap.Outline },
                Coat = (uint)after.Length,
                After = { after },
                Strokes = { strokes.Select(points => new TaskStroke { Points = { points } }) },
            };
            var bounds = Box.Around(task.ToStrokes().SelectMany(stroke => stroke.Trace.Points))!.Value;
            task.Box = bounds.Grown(RunUpRoom).ToRectangle();
            task.Seconds = TaskPlanner.EstimateSeconds(task, plan.Wall.Frames[robot], settings);
            plan.Tasks.Add(task);
        }
    }

    public async Task InitializeAsync()
    {
        await harness.StartAsync();
        await PassAsync(1);
    }

    public async Task DisposeAsync() => await host.DisposeAsync();

    public void Dispose() => world.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("coordinator-loss@0s+5s")]
    [InlineData("1/host-restart@0s+2s")]
    public async Task A_rewind_across_tasks_leaves_the_wall_whole_with_its_layers_in_order(string faultAfterRewind)
    {
        await harness.AskAsync<Mural>(new AddMural { Id = Id, Plan = plan });
        await MountCanAsync(robot: 0);
        await UntilAsync(() => world.Robots[0].Now.IsPainting);
        await UntilAsync(() => !world.Robots[0].Now.IsPainting);

        // To the wall and to the software, a valve that is stuck shut is the same as an empty can.
        harness.Strike(ScheduledFault.Parse("1/spray-stuck@0s+1h"));
        var step = (await harness.AskAsync<RobotStatus>(new GetStatusRequest(), robot: 0)).Job;
        Assert.InRange(step.Progress, 0.1, 0.9);
        await MountCanAsync(robot: 1);
        await UntilAsync(() => ColourAt(0, 0).Blue > 200);
        Assert.Contains(BarePlaces(Red), place => place.X < -1);
        Assert.Contains(BarePlaces(Red), place => place.X > -1);

        var seconds = step.RemainingS + plan.Tasks[1].Seconds;
        var mural = await harness.AskAsync<Mural>(
            new RewindMuralRequest { Id = Id, Robot = "robot-1", Seconds = seconds });
        Assert.True(mural.Stopping);
        if (faultAfterRewind.Length > 0)
            harness.Strike(ScheduledFault.Parse(faultAfterRewind));
        await MountCanAsync(robot: 0);
        Assert.Equal(1, (await harness.AskAsync<RobotStatus>(new GetStatusRequest(), robot: 0)).PaintLeft);
        world.Robots[0].Mend(FaultKind.SprayStuck);
        await PollAsync<Mural>(new GetMuralRequest { Id = Id }, robot: null, now => now.IsOver);

        Assert.Empty(BarePlaces(Red).Concat(BarePlaces(Blue)));
        Assert.Single(world.Wall.Strokes, stroke => stroke.Points[0].X < -1.75);
        var crossing = ColourAt(0, 0);
        Assert.True(crossing.Blue > 4 * crossing.Red, $"The lines cross in {crossing}.");
        Assert.Empty(world.Collisions.Collisions);
    }

    [Fact]
    public async Task A_mural_that_waits_for_its_turn_or_does_not_exist_cannot_be_rewound()
    {
        await harness.AskAsync<Mural>(new AddMural { Id = Id, Plan = plan });
        await harness.AskAsync<Mural>(new AddMural { Id = "b", Plan = plan });

        Assert.Equal("That mural is not being painted.", await RefusalAsync("b"));
        Assert.StartsWith("There is no mural", await RefusalAsync("c"), StringComparison.Ordinal);

        async Task<string> RefusalAsync(string id) => (await Assert.ThrowsAsync<RefusedException>(
            () => harness.AskAsync<Mural>(new RewindMuralRequest { Id = id }))).Message;
    }

    // Places on the planned strokes of a colour, 1 cm apart, where no paint has landed.
    private IEnumerable<Point> BarePlaces(uint rgb) =>
        from task in plan.Tasks
        where task.Can.Rgb == rgb
        from stroke in task.ToStrokes()
        from place in Polyline.Subdivided(stroke.Trace.Points, 0.01)
        where world.Wall.CoverAt(place.X, place.Y) < 0.2
        select place;

    private SKColor ColourAt(double x, double y)
    {
        var column = (int)((x - world.Wall.Left) / Wall.PixelSize);
        var row = (int)((world.Wall.Top - y) / Wall.PixelSize);
        using var pixel = world.Wall.Render(SKRectI.Create(column, row, 1, 1), reduction: 1);
        return pixel.GetPixel(0, 0);
    }

    // Waits for the robot's prompt for a can, and answers it.
    private async Task MountCanAsync(int robot)
    {
        await PassAsync(3);
        var status = await PollAsync<RobotStatus>(
            new GetStatusRequest(), robot, now => now.Job?.State == JobState.WaitingForCan);
        await harness.AskAsync<Job>(new ResumeJobRequest { Id = status.Job.Id }, robot);
    }

    private async Task<T> PollAsync<T>(IMessage request, int? robot, Func<T, bool> isDone)
    {
        var deadlineMs = harness.TimeMs + 120_000;
        var answer = await harness.AskAsync<T>(request, robot);
        while (!isDone(answer))
        {
            Assert.True(harness.TimeMs < deadlineMs, $"It is still {answer}.");
            await PassAsync(0.5);
            answer = await harness.AskAsync<T>(request, robot);
        }

        return answer;
    }

    private async Task UntilAsync(Func<bool> condition)
    {
        var deadlineMs = harness.TimeMs + 120_000;
        await harness.RunUntilAsync(() => condition() || harness.TimeMs >= deadlineMs);
        Assert.True(condition());
    }

    private Task PassAsync(double seconds)
    {
        var untilMs = harness.TimeMs + (1000 * seconds);
        return harness.RunUntilAsync(() => harness.TimeMs >= untilMs);
    }
}
