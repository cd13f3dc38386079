using System.CommandLine;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Grpc.Core;
using GtgActors.Host.Commands;
using GtgActors.Host.Service;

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
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(10);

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

    protected static Argument<string> Id() => new("ID") { Description = "As printed by submit and list." };

    protected static Option<string> RequestId(string thing) => CommonOptions.Text(
        "--request-id", "KEY", $"Any name of yours. Submitting again with the same one makes no second {thing}.");

    /// <summary>Whoever pauses a robot may walk up to it next, so this waits while it is still stopping.</summary>
    protected static async Task<T> AtRestAsync<T>(
        ClientCall call, T answer, Func<T, bool> isStopping, Func<AsyncUnaryCall<T>> askAgain)
    {
        for (var deadline = DateTime.UtcNow + StopPatience; isStopping(answer) && DateTime.UtcNow < deadline;)
        {
            await Task.Delay(50, call.Cancellation);
            answer = await askAgain();
        }

        return answer;
    }

    /// <summary>Prints a line of progress whenever the gist changes, and returns the stream's last item.</summary>
    protected async Task<T> FollowAsync<T>(
        ClientCall call, AsyncServerStreamingCall<T> stream, Func<T, object> gist, Func<T, string> line)
        where T : new()
    {
        var last = new T();
        await foreach (var now in stream.ResponseStream.ReadAllAsync(call.Cancellation))
        {
            if (!gist(now).Equals(gist(last)))
                Terminal.Error.WriteLine(line(now));
            last = now;
        }

        return last;
    }

    protected int ShowAll<T>(ClientCall call, IList<T> items, Func<T, string> line, string none)
        where T : IMessage
    {
        if (call.WantsJson)
            Terminal.WriteJson(new JsonArray([.. items.Select(item => ApiJson.Of(item))]));
        else
            Terminal.Out.WriteLine(items.Count == 0 ? none : string.Join(Environment.NewLine, items.Select(line)));
        return ExitStatus.Done;
    }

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
