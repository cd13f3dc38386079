using Google.Protobuf;
using Grpc.Core;
using GtgActors.Client;
using GtgActors.Host.Options;
using GtgActors.Reports.Formats;
using GtgActors.Reports.Status;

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
    protected ClientCommand(string name, string description)
        : base(name, description) => With([.. ServiceOptions.All, JsonOption]);

    /// <summary>Adds a subcommand whose action is given a connection to the service.</summary>
    protected GtgCommand Define(string name, string description, string example, Func<ClientCall, Task<int>> action)
    {
        var command = new GtgCommand(name, description, example).Runs(run => ServiceOptions.CallAsync(run, action));
        Add(command);
        return command;
    }
}
