using GtgActors.Host.Service;
using GtgActors.Motion.Storage;
using GtgActors.Murals.Walls;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace GtgActors.Host.Web;

/// <summary>The web console, as the service mounts it.</summary>
internal sealed class WebConsole(Settings settings, Endpoints endpoints, DataFolder data)
{
    private readonly BrowserGuard guard = new([.. endpoints.Names, .. settings.Service.HostNames]);
    private readonly SketchStore sketches = new(data.Jobs, data.Root, settings.Robot);

    /// <summary>The robot must store its jobs through this, for the console to draw them when they are over.</summary>
    public IJobFiles JobFiles => sketches;

    /// <param name="signsIn">Adds the token as a fragment, which browsers do not send. Never for a log.</param>
    public static string Invitation(Endpoints endpoints, DataFolder data, bool signsIn) =>
        $"The console is at {endpoints.ForBrowsers}{(signsIn ? $"#token={Uri.EscapeDataString(data.Token)}" : "")}";

    /// <summary>Comes before the check of the token: screens the console's requests, and serves its files.</summary>
    public Task AdmitAsync(HttpContext http, RequestDelegate next)
    {
        var path = http.Request.Path;
        var isFile = PageFiles.Has(path.Value ?? "") && http.Request.Method is "GET" or "HEAD";
        if (!isFile && !path.StartsWithSegments(JsonBridge.Prefix))
            return next(http);
        BrowserGuard.Harden(http.Response.Headers);
        if (guard.Objection(http.Request) is { } objection)
            return JsonBridge.RefuseAsync(http, StatusCodes.Status403Forbidden, objection);
        if (!isFile)
            return next(http);
        http.Response.ContentType = PageFiles.TypeOf(path.Value!);
        return http.Response.WriteAsync(PageFiles.Read(path.Value!));
    }

    public void MapCalls(WebApplication app)
    {
        T Make<T>(params object[] given) => ActivatorUtilities.CreateInstance<T>(app.Services, given);

        var bridge = new JsonBridge(settings.Service);
        JobService.BindService(bridge, Make<JobApi>());
        RobotService.BindService(bridge, Make<RobotApi>());
        MuralService.BindService(bridge, Make<MuralApi>());
        ConsoleService.BindService(bridge, app.Services.GetService<Fleet>() is null
            ? Make<RobotConsole>(settings, data, sketches)
            : Make<FleetConsole>(settings, data, Make<FleetTimeline>()));
        app.MapPost($"{JsonBridge.Prefix}/{{service}}/{{method}}", bridge.InvokeAsync);
    }
}
