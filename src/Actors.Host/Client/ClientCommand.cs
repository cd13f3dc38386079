using Google.Protobuf;
using Grpc.Core;
using GtgActors.Client;
using GtgActors.Host.Options;
using GtgActors.Reports.Formats;
using GtgActors.Reports.Status;
using GtgActors.Server.Storage;

namespace GtgActors.Host.Client;

/// <summary>One run of a subcommand that calls the service.</summary>
internal sealed record ClientCall(ParseResult Parsed, GtgClient Service, CancellationToken Cancellation)
    : CommandRun(Parsed, Cancellation)
{
    public CallOptions Options => new(cancellationToken: Cancellation);

    /// <summary>Prints the message as JSON if that was asked for, and otherwise the lines.</summary>
    public int Show(IMessage message, IEnumerable<string> lines) => Show(new Report(ApiJson.Of(message), lines));

    public int Show(RobotStatus status) => Show(status, StatusText.Lines(status));
}

/// <summary>A group of subcommands that each call the service.</summary>
internal abstract class ClientCommand : GtgCommand
{
    protected static readonly Option<string> On = Text(
        "--on", "NAME", "In a fleet, the robot that is meant (default: the one of the service's own node).")
        .Inherited();

    private static readonly Option<string> Server = Value(
        "--server", "URL", "The service's gRPC address.", "http://127.0.0.1:8641").Inherited();
    private static readonly Option<string> TokenFile = Text(
        "--token-file", "FILE", "The service's token (default: the one in the data folder).").Inherited();
    private static readonly Option<string> CaFile = Text(
        "--ca-file", "FILE", "A PEM certificate to trust for https, such as the service's own.").Inherited();

    protected ClientCommand(string name, string description)
        : base(name, description) => With(Server, TokenFile, CaFile, DataOption, JsonOption);

    /// <summary>Adds a subcommand whose action is given a connection to the service.</summary>
    protected GtgCommand Define(string name, string description, string example, Func<ClientCall, Task<int>> action)
    {
        var command = new GtgCommand(name, description, example).Runs(async run =>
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
        });
        Add(command);
        return command;
    }
}
