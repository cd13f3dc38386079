using GtgActors.Server.Api;
using GtgActors.Server.Security;
using GtgActors.Server.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace GtgActors.Server.Web;

/// <summary>The web console, as the service mounts it.</summary>
internal sealed class WebConsole(ServiceSettings settings, Endpoints endpoints, DataFolder data)
{
    private readonly BrowserGuard guard = new([.. endpoints.Names, .. settings.HostNames]);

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

    public void MapCalls(WebApplication app, Gateway gateway)
    {
        var bridge = new JsonBridge(settings);
        JobService.BindService(bridge, new JobApi(gateway));
        RobotService.BindService(bridge, new RobotApi(gateway));
        MuralService.BindService(bridge, new MuralApi(gateway));
        ConsoleService.BindService(bridge, new ConsoleApi(settings, data, gateway));
        app.MapPost($"{JsonBridge.Prefix}/{{service}}/{{method}}", bridge.InvokeAsync);
    }
}
