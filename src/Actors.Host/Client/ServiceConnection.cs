using System.Net.Security;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using GtgActors.Files;
using GtgActors.Host.Service;

namespace GtgActors.Host.Client;

/// <summary>A connection to <c>gtg serve</c>.</summary>
internal sealed class ServiceConnection : IDisposable
{
    private readonly GrpcChannel channel;
    private readonly string tokenFile;

    /// <param name="trustedFile">A PEM certificate to trust in place of the system's authorities.</param>
    /// <param name="robot">Which robot of a fleet the calls are for.</param>
    public ServiceConnection(string server, string tokenFile, string? trustedFile = null, string? robot = null)
    {
        if (robot is not null && (robot.Length == 0 || robot.Any(c => c is <= ' ' or > '~')))
            throw new InputException($"--on is '{robot}'. Give a robot's name, as 'gtg fleet status' shows it.");
        this.tokenFile = tokenFile;
        if (!Uri.TryCreate(server, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
            throw new InputException(
                $"--server is '{server}'. Give the service's gRPC address, as http://127.0.0.1:8641.");
        if (url.Scheme == "http" && !url.IsLoopback)
            throw new InputException(
                $"--server is {server}, so the token would cross a network in the clear. Use https.");
        var token = ReadToken(tokenFile);
        var trust = trustedFile is null ? null : Pem.Trusting(Pem.Authorities(trustedFile));
        var handler = new SocketsHttpHandler
        {
            UseProxy = false,
            ConnectTimeout = TimeSpan.FromSeconds(10),
            KeepAlivePingDelay = TimeSpan.FromSeconds(15),
            SslOptions = new SslClientAuthenticationOptions { CertificateChainPolicy = trust },
        };
        channel = GrpcChannel.ForAddress(
            url, new() { HttpHandler = handler, DisposeHttpClient = true, MaxReceiveMessageSize = null });
        Invoker = channel.Intercept(headers =>
        {
            headers.Add("authorization", $"Bearer {token}");
            if (robot is not null)
                headers.Add(Rpc.RobotHeader, robot);
            return headers;
        });
    }

    public CallInvoker Invoker { get; }

    public JobService.JobServiceClient Jobs => new(Invoker);

    public RobotService.RobotServiceClient Robot => new(Invoker);

    public MuralService.MuralServiceClient Murals => new(Invoker);

    /// <summary>A failed call, as the error that its user should see.</summary>
    public Exception Explain(RpcException error) => error.Status switch
    {
        { StatusCode: StatusCode.Cancelled } => new OperationCanceledException(),
        { StatusCode: StatusCode.Unauthenticated } =>
            new ServiceException(
                $"The service refused the token in {tokenFile}. Give its own with --token-file or --data.", error),
        { StatusCode: StatusCode.ResourceExhausted, Detail: var detail }
            when detail.Contains("message size", StringComparison.Ordinal) =>
            new InputException("The input is larger than the service's limit, service.max-upload-mb.", error),
        { DebugException: { } cause } => new ServiceException(
            $"Cannot reach the service at {channel.Target}: {cause.GetBaseException().Message.TrimEnd('.')}. "
            + "Start 'gtg serve', or name its gRPC port with --server.",
            error),
        var status => new RefusedException(Rpc.ReasonOf(status.StatusCode), status.Detail),
    };

    public void Dispose() => channel.Dispose();

    private static string ReadToken(string path)
    {
        if (!File.Exists(path))
            throw new ServiceException(
                $"There is no token at {path}. Start 'gtg serve', or name its token with --token-file or --data.");
        var file = InputFile.Read(path, 4096);
        var token = file.Text().Trim();
        return token.Length > 0 && token.All(c => c is > ' ' and <= '~')
            ? token
            : throw file.Error("this is not a token.");
    }
}
