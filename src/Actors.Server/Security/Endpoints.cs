using System.Net;
using System.Security.Cryptography.X509Certificates;
using GtgActors.Files;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace GtgActors.Server.Security;

/// <summary>Where the service listens. HTTP and gRPC have a port each, as they can share one only with TLS.</summary>
public sealed class Endpoints
{
    private readonly IPAddress address;
    private readonly int port;
    private readonly X509Certificate2? certificate;

    public Endpoints(ServiceSettings settings)
    {
        port = (int)settings.Port;
        address = IPAddress.TryParse(settings.Bind == "localhost" ? "127.0.0.1" : settings.Bind, out var parsed)
            ? parsed
            : throw new InputException(
                $"service.bind is '{settings.Bind}'. Give an IP address of this machine, or 0.0.0.0 for all.");
        certificate = settings.Tls.Certificate.Length > 0
            ? Pem.Identity("service.tls", settings.Tls.Certificate, settings.Tls.Key)
            : null;
        if (certificate is null && !IPAddress.IsLoopback(address))
        {
            throw new InputException(
                $"service.bind is {address}, so the token would cross a network in the clear. "
                + "Set service.tls.certificate and service.tls.key, or bind to 127.0.0.1.");
        }
    }

    public string Http => UrlOf(port);

    public string Grpc => UrlOf(port + 1);

    /// <summary>The host names that the certificate vouches for.</summary>
    public IEnumerable<string> Names => certificate is null
        ? []
        : certificate.Extensions.OfType<X509SubjectAlternativeNameExtension>()
            .SelectMany(names => names.EnumerateDnsNames())
            .DefaultIfEmpty(certificate.GetNameInfo(X509NameType.DnsName, forIssuer: false));

    /// <summary>As <see cref="Http"/>, but never 0.0.0.0, which browsers will not open.</summary>
    public string ForBrowsers => address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any)
        ? $"https://{Names.FirstOrDefault(name => Uri.CheckHostName(name) == UriHostNameType.Dns, "localhost")}:{port}/"
        : $"{Http}/";

    public void Listen(KestrelServerOptions kestrel)
    {
        foreach (var (number, protocols) in new[] { (port, HttpProtocols.Http1), (port + 1, HttpProtocols.Http2) })
        {
            kestrel.Listen(address, number, listener =>
            {
                listener.Protocols = protocols;
                if (certificate is not null)
                    listener.UseHttps(certificate);
            });
        }
    }

    private string UrlOf(int number) =>
        $"{(certificate is null ? "http" : "https")}://{new IPEndPoint(address, number)}";
}
