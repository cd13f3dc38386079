using Grpc.Core;
using GtgActors.Host.Options;
using GtgActors.Server.Storage;

namespace GtgActors.Host.Client;

/// <summary>The options that point a command at a running service.</summary>
internal static class ServiceOptions
{
    public static readonly Option<string> On = Text(
        "--on", "NAME", "In a fleet, the robot that is meant (default: the one of the service's own node).")
        .Inherited();

    private static readonly Option<string> Server = Value(
        "--server", "URL", "The service's gRPC address.", "http://127.0.0.1:8641").Inherited();
    private static readonly Option<string> TokenFile = Text(
        "--token-file", "FILE", "The service's token (default: the one in the data folder).").Inherited();
    private static readonly Option<string> CaFile = Text(
        "--ca-file", "FILE", "A PEM certificate to trust for https, such as the service's own.").Inherited();

    /// <summary>All but <see cref="On"/>, which only some commands have.</summary>
    public static Option[] All => [Server, TokenFile, CaFile, DataOption];

    /// <summary>Runs an action with a connection to the service that the options name.</summary>
    public static async Task<int> CallAsync(CommandRun run, Func<ClientCall, Task<int>> action)
    {
        var token = run.Get(TokenFile) ?? Path.Combine(run.DataFolder, DataFolder.TokenName);
        using var connection = new ServiceConnection(run.Get(Server)!, token, run.Get(CaFile), run.Get(On));
        try
        {
            return await action(new ClientCall(run.Parsed, connection.Client, run.Cancellation));
        }
        catch (RpcException error)
        {
            throw connection.Explain(error);
        }
    }
}
