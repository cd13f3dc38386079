using GtgActors.Server.Api;
using GtgActors.Server.Security;
using GtgActors.Server.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace GtgActors.Server.Web;

/// <summary>Adds the web console's files and calls to the service's HTTP port.</summary>
internal sealed class WebConsole(ServiceSettings settings, Endpoints endpoints, DataFolder data)
{
    private readonly BrowserGuard guard = new([.. endpoints.Names, .. settings.HostNames]);

    /// <summary>Runs before the token is checked. It refuses other sites' requests, and serves the files.</summary>
    public Task AdmitAsync(HttpContext http, RequestDelegate next)
    {
        var path = http.Request.Path;
        var file = http.Request.Method is "GET" or "HEAD" ? PageFiles.Find(path.Value ?? "") : null;
        if (file is null && !path.StartsWithSegments(JsonBridge.Prefix))
            return next(http);
        BrowserGuard.Harden(http.Response.Headers);
        if (guard.Objection(http.Request) is { } objection)
            return JsonBridge.RefuseAsync(http, StatusCodes.Status403Forbidden, objection);
        if (file is not var (text, type))
            return next(http);
        http.Response.ContentType = type;
        return http.Response.WriteAsync(text);
    }

    public void MapCalls(WebApplication app, Gateway gateway, Func<Scene> describeScene)
    {
        var bridge = new JsonBridge(settings);
        JobService.BindService(bridge, new JobApi(gateway));
        RobotService.BindService(bridge, new RobotApi(gateway));
        MuralService.BindService(bridge, new MuralApi(gateway));
        ConsoleService.BindService(bridge, new ConsoleApi(settings, data, gateway, describeScene));
        app.MapPost($"{JsonBridge.Prefix}/{{service}}/{{method}}", bridge.InvokeAsync);
    }
}
