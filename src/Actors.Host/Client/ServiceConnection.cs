using Grpc.Core;
using GtgActors.Client;
using GtgActors.Files;
using GtgActors.Server;
using GtgActors.Server.Security;

namespace GtgActors.Host.Client;

/// <summary>The library's client of <c>gtg serve</c>, with errors that name the command line's options.</summary>
internal sealed class ServiceConnection : IDisposable
{
    private readonly GtgClientOptions options = new();
    private readonly string tokenFile;

    /// <param name="trustedFile">A PEM certificate to trust in place of the system's authorities.</param>
    /// <param name="robot">Which robot of a fleet the calls are for.</param>
    public ServiceConnection(string server, string tokenFile, string? trustedFile = null, string? robot = null)
    {
        this.tokenFile = tokenFile;
        Set(() => options.RobotName = robot,
            $"--on is '{robot}'. Give a robot's name, as 'gtg fleet status' shows it.");
        var url = Uri.TryCreate(server, UriKind.Absolute, out var parsed) ? parsed : null;
        Set(() => options.Address = url!, url?.Scheme == "http"
            ? $"--server is {server}, so the token would cross a network in the clear. Use https."
            : $"--server is '{server}'. Give the service's gRPC address, as http://127.0.0.1:8641.");
        if (!File.Exists(tokenFile))
            throw new ServiceException(
                $"There is no token at {tokenFile}. Start 'gtg serve', or name its token with --token-file or --data.");
        Set(() => options.Token = InputFile.Read(tokenFile, 4096).Text(), $"{tokenFile}: this is not a token.");
        options.TrustedCertificates = trustedFile is null ? null : Pem.Authorities(trustedFile);
        Client = new GtgClient(options);
    }

    public GtgClient Client { get; }

    /// <summary>A failed call, as the error that its user should see.</summary>
    public Exception Explain(RpcException error) => GtgClient.RefusalOf(error) ?? error.Status switch
    {
        { StatusCode: StatusCode.Cancelled } => new OperationCanceledException(),
        { StatusCode: StatusCode.Unauthenticated } =>
            new ServiceException(
                $"The service refused the token in {tokenFile}. Give its own with --token-file or --data.", error),
        { DebugException: { } cause } => new ServiceException(
            $"Cannot reach the service at {options.Address.Authority}: "
            + $"{cause.GetBaseException().Message.TrimEnd('.')}. "
            + "Start 'gtg serve', or name its gRPC port with --server.",
            error),
        var status => (Exception)new ServiceException(status.Detail, error),
    };

    public void Dispose() => Client.Dispose();

    /// <param name="problem">What to say if the library refuses the value.</param>
    private static void Set(Action assign, string problem)
    {
        try
        {
            assign();
        }
        catch (RefusedException error)
        {
            throw new InputException(problem, error);
        }
    }
}
