using System.Diagnostics.Metrics;
using Akka.Actor;
using Akka.Hosting;
using Akka.Persistence.Sql.Hosting;
using GtgActors.Files;
using GtgActors.Motion.Hosting;
using GtgActors.Server.Api;
using GtgActors.Server.Clustering;
using GtgActors.Server.Robots;
using GtgActors.Server.Security;
using GtgActors.Server.Sketches;
using GtgActors.Server.Storage;
using GtgActors.Server.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using OpenTelemetry.Metrics;
using Serilog;

namespace GtgActors.Server.Hosting;

/// <summary>Puts the service together, and starts and stops its parts in a safe order.</summary>
public sealed class GtgService : IAsyncDisposable
{
    private readonly Settings settings;
    private readonly Endpoints endpoints;
    private readonly DataFolder data;
    private readonly Meter meter = new(RobotMetrics.Name);
    private readonly WebApplication app;
    private ClusterNode? node;

    public GtgService(Settings settings, Endpoints endpoints, DataFolder data, TextWriter log)
    {
        this.settings = settings;
        this.endpoints = endpoints;
        this.data = data;
        Log.Logger = ServiceLog.Create(settings.Service.LogFormat, log, settings.Cluster.Verbose);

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
        var journal = SqliteJournal.Prepare(data);
        builder.Services.AddAkka("gtg", akka => akka
            .WithSqlPersistence(journal, LinqToDB.ProviderName.SQLiteMS)
            .AddHocon(AkkaConfig.Service, HoconAddMode.Prepend));
        AddApi(builder.Services);
        app = builder.Build();
    }

    private int MaxUploadBytes => (int)settings.Service.MaxUploadMb * InputFile.Megabyte;

    private Gateway Gateway => app.Services.GetRequiredService<Gateway>();

    private CancellationToken Stopping => app.Lifetime.ApplicationStopping;

    /// <summary>
    /// Opens the ports, and only then starts the robots' actors, since a service that nobody can reach must move
    /// nothing. A node of a cluster answers calls even before it has found the others.
    /// </summary>
    public async Task StartAsync(Deployment deployment, CancellationToken cancellation)
    {
        MapRoutes(deployment);
        var system = await ListenAsync(cancellation);
        node = deployment.Node is null ? null : new ClusterNode(deployment.Node);
        var backend = new ServiceActors(system, settings, data, Stopping).Start(deployment, node);
        foreach (var robot in backend.Robots.Here)
        {
            RobotMetrics.AddTo(meter, robot.Monitor, deployment.Fleet is null ? null : robot.Name);
            if (await robot.Monitor.JournalOpened.WaitAsync(cancellation) is { Health: not Health.Ok } jobs)
                throw SqliteJournal.Damaged(data, jobs.Detail);
        }

        if (node is not null)
            await node.StartAsync(backend.Robots.Here.SingleOrDefault(), cancellation);
        backend.Calibration?.WarnIfSetAside();
        Gateway.Backend = backend;
    }

    /// <summary>Serves until cancelled. Then each robot stops on its path and stores its progress.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancellation, Stopping);
        var serving = Task.Delay(Timeout.Infinite, ended.Token);
        var first = await Task.WhenAny(serving, node?.Membership ?? serving);
        if (first == serving && !cancellation.IsCancellationRequested)
            throw new ServiceException(
                "The actor system stopped by itself. The robot stops when it hears nothing. Read the log.");
        Log.Information("Stopping.");
        if (Gateway.Backend!.Calibration is { } calibration)
            await calibration.ShutDownAsync();
        await Task.WhenAll(Gateway.Backend.Robots.Here.Select(robot => robot.Client.DrainAsync()));
        if (first != serving)
            await first;
    }

    public async ValueTask DisposeAsync()
    {
        await (node?.DisposeAsync() ?? ValueTask.CompletedTask);
        await app.StopAsync();
        await app.DisposeAsync();
        meter.Dispose();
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

    private void AddApi(IServiceCollection services)
    {
        services.AddSingleton<IHostLifetime, CommandLifetime>();
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5));
        services.AddSingleton(all =>
            new Gateway(settings.Service, all.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping));
        services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = MaxUploadBytes;
            grpc.Interceptors.Add<Gateway>();
        });
        services.AddGrpcReflection();
        services.AddGrpcHealthChecks().AddCheck("journal", () =>
            Gateway.Backend?.Robots.Here.All(robot => robot.IsJournalHealthy) == true && node?.Trouble is null
                ? HealthCheckResult.Healthy()
                : HealthCheckResult.Unhealthy());
        services.AddOpenTelemetry()
            .WithMetrics(all => all.AddMeter(RobotMetrics.Name, "System.Runtime").AddPrometheusExporter());
    }

    private void MapRoutes(Deployment deployment)
    {
        var console = new WebConsole(settings.Service, endpoints, data);
        app.Use(console.AdmitAsync);
        app.Use(new TokenGuard(data.Token).InvokeAsync);
        console.MapCalls(app, Gateway, () => deployment.Fleet is { } fleet
            ? Scenes.Of(fleet)
            : Scenes.Of(Deployment.OnlyRobot, deployment.Calibrations!.Robot));
        app.MapHealthChecks("/healthz");
        app.MapPrometheusScrapingEndpoint("/metrics");
        app.MapGrpcService<JobApi>();
        app.MapGrpcService<RobotApi>();
        app.MapGrpcService<MuralApi>();
        app.MapGrpcHealthChecksService();
        app.MapGrpcReflectionService();
    }

    // Leaves Ctrl+C and SIGTERM to the command. The default lifetime would stop the actors before the robot.
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
