using System.Net;
using Microsoft.AspNetCore.Http;

namespace GtgActors.Server.Security;

/// <summary>Keeps other sites' pages away from the console, whether or not they have the token.</summary>
/// <param name="names">The service's host names, beyond localhost. A name may begin with "*.".</param>
internal sealed class BrowserGuard(IReadOnlyList<string> names)
{
    // Trusted Types with no policy makes the browser refuse to turn any string into markup or script.
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        + "require-trusted-types-for 'script'; trusted-types 'none'";

    public static void Harden(IHeaderDictionary response)
    {
        response.ContentSecurityPolicy = Policy;
        response.XContentTypeOptions = "nosniff";
        response.XFrameOptions = "DENY";
        response.CacheControl = "no-store";
        response["Referrer-Policy"] = "same-origin";
        response["Cross-Origin-Opener-Policy"] = "same-origin";
        response["Cross-Origin-Resource-Policy"] = "same-origin";
    }

    /// <summary>Why the request is turned away; null when it is not.</summary>
    public string? Objection(HttpRequest request)
    {
        if (!IsOurs(request.Host.Host))
            return "This service does not go by that name. Use its address, or add the name to service.host-names.";
        return IsFromElsewhere(request) && !IsFollowedLink(request)
            ? "Another site's page may not use the console. Open the console's own address."
            : null;
    }

    // A proxy that ends TLS changes the scheme, so the origin is compared without it.
    private static bool IsFromElsewhere(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"] is not ([] or ["same-origin" or "none"])
        || request.Headers.Origin.Any(origin => origin?.Split("://") is not ["http" or "https", var authority]
            || !authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase));

    private static bool IsFollowedLink(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) && request.Path == "/" && request.Headers["Sec-Fetch-Dest"] == "document";

    // DNS rebinding needs a name that the attacker owns, so any literal address is safe.
    private bool IsOurs(string host) =>
        IPAddress.TryParse(host, out _) || names.Append("localhost").Any(name => Matches(name, host.TrimEnd('.')));

    private static bool Matches(string name, string host) => name.Equals(
        name.StartsWith("*.", StringComparison.Ordinal) && host.Split('.', 2) is [_, var domain] ? $"*.{domain}" : host,
        StringComparison.OrdinalIgnoreCase);
}
