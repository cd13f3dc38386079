using System.CommandLine;
using Google.Protobuf;
using Grpc.Core;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Server.Storage;

namespace GtgActors.Host.Client;

/// <summary>One run of a client's subcommand.</summary>
internal sealed record ClientCall(
    ParseResult Parsed, ServiceConnection Service, bool WantsJson, CancellationToken Cancellation)
{
    public CallOptions Options => new(cancellationToken: Cancellation);
}

/// <summary>A group of subcommands that each call the service.</summary>
internal abstract class ClientCommand : GtgCommand
{
    private readonly CommonOptions common = new();

    private readonly Option<string> server = new("--server")
    {
        Description = "The service's gRPC address.",
        HelpName = "URL",
        DefaultValueFactory = _ => "http://127.0.0.1:8641",
    };

    private readonly Option<string> tokenFile = new("--token-file")
    {
        Description = "The service's token (default: the one in the data folder).",
        HelpName = "FILE",
    };

    private readonly Option<string> trusted = new("--ca-file")
    {
        Description = "A PEM certificate to trust for https, such as the service's own.",
        HelpName = "FILE",
    };

    private readonly Option<string> on = new("--on")
    {
        Description = "In a fleet, the robot that is meant (default: the one of the service's own node).",
        HelpName = "NAME",
        Recursive = true,
    };

    protected ClientCommand(string name, string description, Terminal terminal, bool isForOneRobot = true)
        : base(name, description)
    {
        Terminal = terminal;
        foreach (var option in new Option[] { server, tokenFile, trusted, common.Data, common.Json })
        {
            option.Recursive = true;
            Add(option);
        }

        if (isForOneRobot)
            Add(on);
    }

    protected Terminal Terminal { get; }

    protected GtgCommand Define(string name, string description, string example, Func<ClientCall, Task<int>> run)
    {
        var command = new GtgCommand(name, description, example);
        command.SetAction(async (parsed, cancellation) =>
        {
            var token = parsed.GetValue(tokenFile) ?? Path.Combine(common.DataFolder(parsed), DataFolder.TokenName);
            using var service = new ServiceConnection(
                parsed.GetRequiredValue(server), token, parsed.GetValue(trusted), parsed.GetValue(on));
            try
            {
                return await run(new ClientCall(parsed, service, parsed.GetValue(common.Json), cancellation));
            }
            catch (RpcException error)
            {
                throw service.Explain(error);
            }
        });
        Add(command);
        return command;
    }

    protected int Show<T>(ClientCall call, T message, Action<T, TextWriter> forPeople)
        where T : IMessage
    {
        if (call.WantsJson)
            Terminal.WriteJson(ApiJson.Of(message));
        else
            forPeople(message, Terminal.Out);
        return ExitStatus.Done;
    }
}
