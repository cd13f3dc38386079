using System.Threading.Channels;
using Akka.Actor;
using Akka.Event;
using Akka.Hosting;
using Akka.Persistence.Hosting;
using Akka.Persistence.Sql.Hosting;
using Akka.Serialization;
using GtgActors.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using static GtgActors.Library.Tests.Samples;

namespace GtgActors.Library.Tests;

public sealed class HostedRobotTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    // Ends a test that would otherwise wait for ever.
    private readonly CancellationTokenSource hung = new(TimeSpan.FromMinutes(3));

    private static GtgRobotOptions InMemory => new() { KeepJobsInMemory = true, SimulationSpeed = 50 };

    private GtgRobotOptions Durable => new() { DataFolder = folder.PathOf("data"), SimulationSpeed = 50 };

    [Fact]
    public async Task Two_robots_paint_their_own_jobs_and_log_through_the_default_formatter()
    {
        var second = new GtgRobotOptions { Name = "second", KeepJobsInMemory = true, SimulationSpeed = 50 };
        await using var app = await Application.StartAsync(akka => akka.WithGtgRobot(InMemory).WithGtgRobot(second));
        var lines = Channel.CreateUnbounded<string>();
        app.System.EventStream.Subscribe(app.System.ActorOf(Props.Create(() => new LogReader(lines))), typeof(Info));
        var robot = app.System.GetGtgRobot("second");

        var job = await robot.SubmitJobAsync(new() { Input = Word() });

        Assert.Equal(JobState.Completed, (await robot.WatchJobAsync(job.Id, hung.Token).LastAsync()).State);
        Assert.True(await lines.Reader.ReadAllAsync(hung.Token).ContainsAsync($"second/jobs [{job.Id}] Completed."));
        Assert.Empty(await app.Robot.ListJobsAsync());
        await AssertRefusedAsync(Reason.BadInput, "neither", () => robot.SubmitJobAsync(new() { Input = new() }));
    }

    [Fact]
    public async Task The_settings_and_serializers_of_the_application_stay_as_they_are()
    {
        static AkkaConfigurationBuilder Own(AkkaConfigurationBuilder akka) => akka.AddHocon(
            """akka.actor.serialization-bindings { "Google.Protobuf.IMessage, Google.Protobuf" = bytes }""",
            HoconAddMode.Prepend);
        await using var plain = await Application.StartAsync(akka => Own(akka));
        Akka.Persistence.Persistence.Instance.Apply(plain.System);
        await using var app = await Application.StartAsync(akka => Own(akka).WithGtgRobot(InMemory));
        string[] keys =
        [
            "loglevel", "logger-formatter", "log-dead-letters",
            "actor.guardian-supervisor-strategy", "persistence.journal.plugin", "persistence.snapshot-store.plugin",
            "coordinated-shutdown.run-by-clr-shutdown-hook",
        ];

        Assert.All(keys, key => Assert.Equal(plain.Setting(key), app.Setting(key)));
        var serialization = app.System.Serialization;
        Assert.IsType<ByteArraySerializer>(serialization.FindSerializerFor(new Google.Protobuf.WellKnownTypes.Empty()));
        Assert.Equal(6238, serialization.FindSerializerFor(new JournalEntry()).Identifier);
        Assert.Equal(6238, serialization.FindSerializerFor(new LedgerSnapshot()).Identifier);
    }

    [Theory]
    [InlineData("robot")]
    [InlineData("planner")]
    public async Task An_actor_that_crashes_is_restarted(string actor)
    {
        await using var app = await Application.StartAsync(akka => akka.WithGtgRobot(InMemory));
        var victim = await app.System.ActorSelection($"/user/gtg-robot/{actor}").ResolveOne(TimeSpan.FromMinutes(1));

        victim.Tell(Kill.Instance);

        var job = await app.Robot.SubmitJobAsync(new() { Input = Word() }, hung.Token);
        Assert.Equal(JobState.Completed, (await app.Robot.WatchJobAsync(job.Id, hung.Token).LastAsync()).State);
    }

    [Fact]
    public async Task An_operator_can_stop_reset_home_pause_and_cancel()
    {
        await using var app = await Application.StartAsync(akka => akka.WithGtgRobot(InMemory));
        var robot = app.Robot;
        while (!(await robot.GetStatusAsync(hung.Token)).Connected)
            await Task.Yield();

        Assert.True((await robot.EmergencyStopAsync()).EmergencyStop);
        var id = (await robot.SubmitJobAsync(new() { Input = Word() })).Id;
        Assert.Equal(JobState.Paused, (await robot.PauseJobAsync(id)).State);
        await AssertRefusedAsync(Reason.NotNow, "e-stop", () => robot.ResumeJobAsync(id));
        Assert.Equal(JobState.Cancelled, (await robot.CancelJobAsync(id)).State);
        await AssertRefusedAsync(Reason.NotNow, id, () => robot.RewindJobAsync(id, TimeSpan.FromSeconds(1)));
        Assert.False((await robot.ResetAsync()).EmergencyStop);
        Assert.True((await robot.HomeAsync(new HomeRequest())).Homed);
    }

    [Fact]
    public async Task Shutdown_stops_the_robot_on_its_path_and_the_next_run_finishes_the_job()
    {
        var atShutdown = new TaskCompletionSource<RobotStatus>();
        var slow = Durable;
        slow.SimulationSpeed = 2;
        string id;
        GtgRobot stopped;
        await using (var first = await Application.StartAsync(akka => WithSqlite(akka).WithGtgRobot(slow)))
        {
            stopped = first.Robot;
            CoordinatedShutdown.Get(first.System).AddTask(CoordinatedShutdown.PhaseServiceUnbind, "look", async () =>
            {
                atShutdown.SetResult(await stopped.GetStatusAsync());
                return Akka.Done.Instance;
            });
            id = (await stopped.SubmitJobAsync(new() { Input = Word("HI", 0.6) })).Id;
            await stopped.WatchJobAsync(id, hung.Token).FirstAsync(job => job.Progress > 0.1);
        }

        Assert.Equal(("holding", false), ((await atShutdown.Task).Mode, (await atShutdown.Task).SprayOpen));
        await AssertRefusedAsync(
            Reason.Unavailable, "has stopped", () => stopped.WatchJobAsync(id).FirstAsync().AsTask());
        await using var second = await Application.StartAsync(akka => WithSqlite(akka).WithGtgRobot(Durable));
        var changes = await second.Robot.WatchJobAsync(id, hung.Token).ToListAsync();
        Assert.True(changes[0].Progress > 0.1);
        Assert.Equal(JobState.Completed, changes[^1].State);
    }

    [Fact]
    public async Task A_host_whose_jobs_would_not_be_durable_does_not_start()
    {
        await AssertNoStartAsync(Reason.BadInput, "DataFolder", akka => WithSqlite(akka).WithGtgRobot(new()));
        await AssertNoStartAsync(Reason.BadInput, "journal is in memory", akka => akka.WithGtgRobot(Durable));
        await AssertNoStartAsync(Reason.BadInput, "snapshots are in memory", akka => WithSqlite(akka)
            .WithInMemorySnapshotStore()
            .WithGtgRobot(Durable));
    }

    [Fact]
    public async Task A_folder_is_refused_while_it_is_in_use_and_with_a_journal_that_lacks_its_jobs()
    {
        await using (var first = await Application.StartAsync(akka => WithSqlite(akka).WithGtgRobot(Durable)))
        {
            await first.Robot.EmergencyStopAsync();
            await first.Robot.SubmitJobAsync(new() { Input = Word() });
            await AssertNoStartAsync(
                Reason.Unavailable, "one of its own", akka => WithSqlite(akka).WithGtgRobot(Durable));
        }

        await AssertNoStartAsync(
            Reason.Unavailable, "lost the jobs", akka => WithSqlite(akka, "other.db").WithGtgRobot(Durable));
    }

    [Fact]
    public async Task The_folder_is_free_before_any_termination_callback_runs()
    {
        Task<bool> wasFree;
        await using (var app = await Application.StartAsync(akka => WithSqlite(akka).WithGtgRobot(Durable)))
        {
            // The callback that is registered last runs first.
            wasFree = new Task<bool>(() =>
            {
                using var file = File.Open(folder.PathOf("data/lock"), FileMode.Open, FileAccess.Write, FileShare.None);
                return file.CanWrite;
            });
            app.System.RegisterOnTermination(wasFree.RunSynchronously);
        }

        Assert.True(await wasFree.WaitAsync(hung.Token));
    }

    [Fact]
    public async Task Jobs_that_are_kept_in_memory_stay_out_of_a_durable_journal()
    {
        await using (var first = await Application.StartAsync(akka => WithSqlite(akka).WithGtgRobot(InMemory)))
            await first.Robot.SubmitJobAsync(new() { Input = Word() });

        await using var second = await Application.StartAsync(akka => WithSqlite(akka).WithGtgRobot(Durable));
        Assert.Empty(await second.Robot.ListJobsAsync());
    }

    [Theory]
    [InlineData("a/b", null, 1, "cannot name a robot")]
    [InlineData("robot", null, 1, "Two robots")]
    [InlineData("other", "usb", 1, "neither serial:PATH")]
    [InlineData("other", null, double.NaN, "SimulationSpeed")]
    public Task Bad_options_keep_the_host_from_starting(string name, string? link, double speed, string words) =>
        AssertNoStartAsync(Reason.BadInput, words, akka => akka.WithGtgRobot(InMemory).WithGtgRobot(
            new() { Name = name, Link = link, SimulationSpeed = speed, KeepJobsInMemory = true }));

    [Theory]
    [InlineData("ideal", null, "no rig 'ideal'")]
    [InlineData("measured", "tcp://127.0.0.1:1", "Leave out Rig or Link")]
    public Task A_rig_that_cannot_be_used_keeps_the_host_from_starting(string rig, string? link, string words) =>
        AssertNoStartAsync(Reason.BadInput, words, akka => akka.WithGtgRobot(
            new() { Rig = rig, Link = link, KeepJobsInMemory = true }));

    [Fact]
    public async Task A_robot_on_a_link_is_greeted_there_and_the_host_does_not_wait_for_its_answer()
    {
        using var listener = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        listener.Start();
        var options = new GtgRobotOptions { Link = $"tcp://{listener.LocalEndpoint}", KeepJobsInMemory = true };

        await using var app = await Application.StartAsync(akka => akka.WithGtgRobot(options));

        using var connection = await listener.AcceptTcpClientAsync(hung.Token);
        var frames = new FrameReader<HostFrame>(HostFrame.Parser);
        var bytes = new byte[4096];
        HostFrame? first = null;
        while (first is null)
        {
            var count = await connection.GetStream().ReadAtLeastAsync(bytes, 1, cancellationToken: hung.Token);
            first = frames.Read(bytes.AsSpan(..count)).FirstOrDefault();
        }

        Assert.NotNull(first.Hello);
        Assert.False((await app.Robot.GetStatusAsync()).Connected);
    }

    public void Dispose()
    {
        hung.Dispose();
        folder.Dispose();
    }

    private static Task AssertNoStartAsync(Reason reason, string words, Action<AkkaConfigurationBuilder> configure) =>
        AssertRefusedAsync(reason, words, async () => await (await Application.StartAsync(configure)).DisposeAsync());

    private AkkaConfigurationBuilder WithSqlite(AkkaConfigurationBuilder akka, string file = "journal.db") =>
        akka.WithSqlPersistence($"Data Source={folder.PathOf(file)};Pooling=false", LinqToDB.ProviderName.SQLiteMS);

    private sealed class LogReader(Channel<string> lines) : UntypedActor
    {
        protected override void OnReceive(object message) => lines.Writer.TryWrite($"{((Info)message).Message}");
    }

    /// <summary>A user's Akka.Hosting application.</summary>
    private sealed class Application(IHost host) : IAsyncDisposable
    {
        private const string QuietAndPatient = """
            akka.loggers = []
            akka.stdout-loglevel = OFF
            akka.coordinated-shutdown.default-phase-timeout = 60s
            """;

        public ActorSystem System { get; } = host.Services.GetRequiredService<ActorSystem>();

        public GtgRobot Robot => System.GetGtgRobot();

        public static async Task<Application> StartAsync(Action<AkkaConfigurationBuilder> configure)
        {
            var builder = Host.CreateEmptyApplicationBuilder(null);
            builder.Services.AddAkka("own", akka => configure(akka.AddHocon(QuietAndPatient, HoconAddMode.Prepend)));
            var host = builder.Build();
            var application = new Application(host);
            try
            {
                await host.StartAsync();
                return application;
            }
            catch
            {
                await application.DisposeAsync();
                throw;
            }
        }

        public string Setting(string key) => $"{System.Settings.Config.GetValue($"akka.{key}")}";

        public async ValueTask DisposeAsync()
        {
            await host.StopAsync();
            await System.WhenTerminated;
            host.Dispose();
        }
    }
}
