using System.Net;
using Akka.Actor;

namespace GtgActors.Server.Clustering;

/// <summary>Where a node is reached. Akka compares addresses as text, so each has one spelling.</summary>
/// <param name="Host">In lower case; an IPv6 address is in brackets.</param>
public sealed record NodeAddress(string Host, int Port)
{
    public bool IsLoopback => Host == "localhost" || (IPAddress.TryParse(Host, out var ip) && IPAddress.IsLoopback(ip));

    public bool IsWildcard => Host is "0.0.0.0" or "[::]";

    /// <summary>The host without brackets, as a socket takes it.</summary>
    public string BareHost => Host.Trim('[', ']');

    /// <summary>Null unless the text is HOST:PORT.</summary>
    public static NodeAddress? Parse(string text) =>
        Uri.TryCreate($"tcp://{text.Trim()}", UriKind.Absolute, out var url)
        && url is { Port: > 0, Host.Length: > 0, UserInfo: "", PathAndQuery: "/", Fragment: "" }
            ? new NodeAddress(url.IdnHost.Contains(':') ? url.Host : url.IdnHost, url.Port)
            : null;

    public static NodeAddress? Of(string host, uint port) =>
        Parse(Uri.CheckHostName(host) == UriHostNameType.IPv6 ? $"[{host.Trim('[', ']')}]:{port}" : $"{host}:{port}");

    public static NodeAddress Of(Address address) => new(address.Host!, address.Port!.Value);

    public override string ToString() => $"{Host}:{Port}";
}
