using Akka.Actor;
using Akka.Hosting;
using Akka.Persistence.Sql.Hosting;
using GtgActors.Devices.Link;
using GtgActors.Files;
using GtgActors.Host.Clustering;
using GtgActors.Host.Web;
using GtgActors.Motion;
using GtgActors.Motion.Hosting;
using GtgActors.Murals.Walls;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using OpenTelemetry.Metrics;
using Serilog;
using Settings = GtgActors.Protos.Settings;

namespace GtgActors.Host.Service;

/// <summary>Puts the service together, starts it in an order that is safe, and stops it in one.</summary>
internal sealed class GtgService : IAsyncDisposable
{
    private static readonly TimeSpan DrainPatience = TimeSpan.FromSeconds(10);

    private readonly Settings settings;
    private readonly Endpoints endpoints;
    private readonly DataFolder data;
    private readonly RobotMonitor watch = new();
    private readonly List<RobotMetrics> metrics = [];
    private readonly WebConsole console;
    private readonly WebApplication app;
    private ClusterNode? node;

    /// <param name="fleet">Null for a robot that has its wall to itself.</param>
    public GtgService(Settings settings, Endpoints endpoints, DataFolder data, TextWriter log, Fleet? fleet)
    {
        (this.settings, this.endpoints, this.data) = (settings, endpoints, data);
        Log.Logger = ServiceLog.Create(settings.Service.LogFormat, log, settings.Cluster.Verbose);
        console = new WebConsole(settings, endpoints, data);

        // An empty builder reads no environment variables and no files, so nothing but our settings can open a port.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrel(kestrel =>
        {
            kestrel.Limits.MaxRequestBodySize = MaxUploadBytes + InputFile.Megabyte;

            // A client that vanished would otherwise keep its streams for ever.
            kestrel.Limits.Http2.KeepAlivePingDelay = TimeSpan.FromSeconds(30);
            endpoints.Listen(kestrel);
        });
        builder.Logging.AddSerilog();
        AddActors(builder.Services, SqliteJournal.Prepare(data));
        AddApi(builder.Services);
        if (fleet is not null)
            builder.Services.AddSingleton(fleet);
        app = builder.Build();
        MapRoutes();
    }

    private int MaxUploadBytes => (int)settings.Service.MaxUploadMb * InputFile.Megabyte;

    private Gateway Gateway => app.Services.GetRequiredService<Gateway>();

    private CancellationToken Stopping => app.Lifetime.ApplicationStopping;

    /// <summary>The robot's actors start last, since a service that nobody can reach must move nothing.</summary>
    public async Task StartAsync(IPortAddress address, CancellationToken cancellation)
    {
        var system = await ListenAsync(cancellation);
        var planner = app.Services.GetRequiredService<ActorRegistry>().Get<PlannerActor>();
        metrics.Add(new RobotMetrics(watch));
        var setup = new RobotSetup("robot", settings, address, console.JobFiles, planner, new Random());
        var robots = new RobotDirectory([setup.Name], [new LocalRobot(system, setup.Name, setup, watch)], null, Stopping);
        await OpenJournalsAsync(robots, cancellation);
        Gateway.Open(robots, null);
    }

    /// <summary>Likewise for a fleet. A node answers calls even before it has found its cluster.</summary>
    public async Task StartAsync(FleetPart part, CancellationToken cancellation)
    {
        var (robots, murals) = FleetWiring.Start(await ListenAsync(cancellation), settings, part, data, Stopping);
        metrics.AddRange(robots.Here.Select(robot => new RobotMetrics(robot.Watch, robot.Name)));
        await OpenJournalsAsync(robots, cancellation);
        if ((node = part.Node) is not null)
            await node.StartAsync(robots.Here.SingleOrDefault(), cancellation);
        Gateway.Open(robots, murals);
    }

    /// <summary>
    /// Serves until cancelled. Then the can is closed on the path, the robot holds, and its progress is stored.
    /// </summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(
            cancellation, app.Lifetime.ApplicationStopping);
        var serving = Task.Delay(Timeout.Infinite, ended.Token);
        var first = await Task.WhenAny(serving, node?.Membership ?? serving);
        if (first == serving && !cancellation.IsCancellationRequested)
            throw new ServiceException(
                "The actor system stopped by itself. The robot stops when it hears nothing. Read the log.");
        Log.Information("Stopping.");
        Task drained = Task.WhenAll(
            Gateway.Robots!.Here.Select(robot => robot.Robot.AskAsync<Done>(new Drain(), CancellationToken.None)));
        await drained.WaitAsync(DrainPatience, CancellationToken.None)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (first != serving)
            await first;
    }

    public async ValueTask DisposeAsync()
    {
        await (node?.DisposeAsync() ?? ValueTask.CompletedTask);
        await app.StopAsync();
        await app.DisposeAsync();
        metrics.ForEach(each => each.Dispose());
        await Log.CloseAndFlushAsync();
        Microsoft.Data.Sqlite.SqliteConnection.ClearAllPools();
    }

    private async Task<ActorSystem> ListenAsync(CancellationToken cancellation)
    {
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            throw new ServiceException(
                $"Cannot listen on {endpoints.Http} and {endpoints.Grpc}: {error.GetBaseException().Message}. "
                + "Give another --port.",
                error);
        }

        return app.Services.GetRequiredService<ActorSystem>();
    }

    private async Task OpenJournalsAsync(RobotDirectory robots, CancellationToken cancellation)
    {
        foreach (var robot in robots.Here)
        {
            if (await robot.Watch.JournalOpened.WaitAsync(cancellation) is { Health: not Health.Ok } jobs)
                throw SqliteJournal.Damaged(data, jobs.Detail);
        }
    }

    private void AddActors(IServiceCollection services, string journal) => services.AddAkka("gtg", akka => akka
        .WithSqlPersistence(journal, LinqToDB.ProviderName.SQLiteMS)
        .AddHocon(AkkaConfig.Service, HoconAddMode.Prepend)
        .WithActors((system, registry) => registry.Register<PlannerActor>(system.ActorOf(
            PlannerActor.PropsFor(new Planner(settings, new LibraryStore(data.Root)).Plan), PlannerActor.Name))));

    private void AddApi(IServiceCollection services)
    {
        services.AddSingleton<IHostLifetime, CommandLifetime>();
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5));
        services.AddSingleton(watch);
        services.AddSingleton(all =>
            new Gateway(settings.Service, all.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping));
        services.AddGrpc(grpc => grpc.MaxReceiveMessageSize = MaxUploadBytes);
        services.AddGrpcReflection();
        services.AddGrpcHealthChecks().AddCheck("journal", () =>
            Gateway.Robots?.Here.All(robot => robot.JournalIsWell) == true && node?.Trouble is null
                ? HealthCheckResult.Healthy()
                : HealthCheckResult.Unhealthy());
        services.AddOpenTelemetry()
            .WithMetrics(all => all.AddMeter(RobotMetrics.Name, "System.Runtime").AddPrometheusExporter());
    }

    private void MapRoutes()
    {
        app.Use(console.AdmitAsync);
        app.Use(new TokenGuard(data.Token).InvokeAsync);
        console.MapCalls(app);
        app.MapHealthChecks("/healthz");
        app.MapPrometheusScrapingEndpoint("/metrics");
        app.MapGrpcService<JobApi>();
        app.MapGrpcService<RobotApi>();
        app.MapGrpcService<MuralApi>();
        app.MapGrpcHealthChecksService();
        app.MapGrpcReflectionService();
    }

    /// <summary>
    /// Leaves signals to the command. The usual lifetime would stop the actors before the robot had stopped.
    /// </summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
