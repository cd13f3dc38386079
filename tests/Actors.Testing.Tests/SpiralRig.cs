using Google.Protobuf;
using GtgActors.Configuration;
using GtgActors.Devices;
using GtgActors.Motion.Hosting;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Painting;
using GtgActors.Simulation.Robots;

namespace GtgActors.Testing.Tests;

/// <summary>A robot that has just been given a spiral to plan and paint.</summary>
internal sealed class SpiralRig(ActorHost host, Harness harness, Wall wall) : IAsyncDisposable
{
    private Job latest = new();

    public Harness Harness => harness;

    public SimulatedRobot Robot => harness.Hosts[0].Robot;

    public Wall Wall => wall;

    public string Id => latest.Id;

    public static bool IsPaused(Job job) => job is { State: JobState.Paused, Stopping: false };

    public static Task<SpiralRig> StartAsync(params string[] faults) => StartAsync(faults, _ => { });

    public static async Task<SpiralRig> StartAsync(string[] faults, Action<Settings> change)
    {
        var settings = SettingsFile.Defaults;
        change(settings);
        var host = new ActorHost(AkkaConfig.Lockstep, new Planner(settings, new LibraryStore("none")).Plan);
        var wall = Wall.Around(settings.Robot);
        var harness = new Harness(
            host, settings, new SimulatedWorld(settings, new Vec2(), 1, wall), faults.Select(ScheduledFault.Parse));
        var rig = new SpiralRig(host, harness, wall);
        BusListener.Start(host.System, harness.Hosts[0].Bus, rig.Hear, typeof(QueueHead), typeof(Job));
        await harness.StartAsync();
        var file = new NamedFile { Name = "spiral.csv", Content = ByteString.CopyFromUtf8(Spiral.Csv(8)) };
        var request = new SubmitJobRequest { Input = new PlanRequest { File = file } };
        await rig.AskAsync(harness.Hosts[0].Client.Prepare(request, plan: null));
        return rig;
    }

    public async Task AskAsync(IMessage request) => latest = await harness.AskAsync<Job>(request);

    public Task<RobotStatus> StatusAsync() => harness.AskAsync<RobotStatus>(new GetStatusRequest());

    public async Task<Job> UntilAsync(Func<Job, bool> condition)
    {
        var deadline = harness.TimeMs + 120_000;
        await harness.RunUntilAsync(() => condition(latest) || harness.TimeMs > deadline);
        Assert.True(condition(latest), $"After two minutes the job is {latest}");
        return latest;
    }

    public void Listen<T>(Action<T> hear) =>
        BusListener.Start(host.System, harness.Hosts[0].Bus, message => hear((T)message), typeof(T));

    public void Kill(string actor) => harness.Hosts[0].Client.Crash(actor);

    public async ValueTask DisposeAsync()
    {
        await host.DisposeAsync();
        harness.World.Dispose();
    }

    private void Hear(IMessage message) => latest = message as Job ?? ((QueueHead)message).Job ?? latest;
}
