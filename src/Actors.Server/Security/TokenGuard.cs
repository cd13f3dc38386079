using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace GtgActors.Server.Security;

/// <summary>Refuses any request without the token, except a health check, before its body is read.</summary>
internal sealed class TokenGuard(string token)
{
    private const string Scheme = "Bearer ";

    private readonly byte[] expected = Encoding.UTF8.GetBytes(token);

    public Task InvokeAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (request.Path == "/healthz" || request.Path.StartsWithSegments("/grpc.health.v1.Health")
            || HasToken(request))
            return next(context);
        context.Response.StatusCode = StatusCodes.Status401Unauthorized;
        context.Response.Headers.WWWAuthenticate = "Bearer";
        return context.Response.WriteAsync(
            "Send the header 'Authorization: Bearer TOKEN', with the token of the data folder.\n");
    }

    private bool HasToken(HttpRequest request) =>
        request.Headers.Authorization is [{ } header]
        && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(header[Scheme.Length..].Trim()), expected);
}
