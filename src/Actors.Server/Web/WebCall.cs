using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace GtgActors.Server.Web;

/// <summary>Presents an HTTP request to the gRPC services as one of their calls.</summary>
internal sealed class WebCall(HttpContext http) : ServerCallContext
{
    protected override string MethodCore => http.Request.Path;

    protected override string HostCore => http.Request.Host.Host;

    protected override string PeerCore => $"{http.Connection.RemoteIpAddress}";

    protected override DateTime DeadlineCore => DateTime.MaxValue;

    protected override Metadata RequestHeadersCore { get; } =
        new() { { Rpc.RobotHeader, http.Request.Headers[Rpc.RobotHeader].ToString() } };

    protected override CancellationToken CancellationTokenCore => http.RequestAborted;

    protected override Metadata ResponseTrailersCore { get; } = [];

    protected override Status StatusCore { get; set; }

    protected override WriteOptions? WriteOptionsCore { get; set; }

    protected override AuthContext AuthContextCore { get; } = new(null, []);

    protected override ContextPropagationToken CreatePropagationTokenCore(ContextPropagationOptions? options) =>
        throw new NotSupportedException();

    protected override Task WriteResponseHeadersAsyncCore(Metadata responseHeaders) => Task.CompletedTask;
}
