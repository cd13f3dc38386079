using System.CommandLine;
using Grpc.Core;
using GtgActors.Host.Commands;
using GtgActors.Host.Results;
using GtgActors.Planning.Files;
using GtgActors.Protos;

namespace GtgActors.Host.Client;

/// <summary><c>gtg robot</c>: the robot of a running service.</summary>
internal sealed class RobotCommand : ClientCommand
{
    private readonly Option<string> at = Place("--at", "Where the carriage is being held, from the frame's centre.");
    private readonly Option<string> by = Place("--by", "How far to move, right and up.");
    private readonly Option<string> to = Place("--to", "Where to move, from the frame's centre.");

    public RobotCommand(Terminal terminal)
        : base("robot", "Look at and operate the robot of a running service.", terminal)
    {
        OnRobot("status", "Show the robot and its devices. Example: gtg robot status --json",
            call => call.Service.Robot.GetStatusAsync(new(), call.Options));
        OnRobot("home", "Zero the cables while someone holds the carriage. Example: gtg robot home --at 0,0",
            call => call.Service.Robot.HomeAsync(new() { At = CommonOptions.Place(call.Parsed, at) }, call.Options)).Add(at);
        OnRobot("jog", "Move with the can closed. Example: gtg robot jog --by 10cm,0",
            call => call.Service.Robot.JogAsync(Jog(call.Parsed), call.Options)).AddAll(by, to);
        Define("estop", "Close the can and stop at once, until a reset. Example: gtg robot estop", EmergencyStopAsync);
        OnRobot("reset", "Clear an e-stop, and retry failed devices. It moves nothing. Example: gtg robot reset",
            call => call.Service.Robot.ResetAsync(new(), call.Options));
        Define("events", "Print recent events, then each new one, until Ctrl-C. Example: gtg robot events", EventsAsync);
    }

    private static Option<string> Place(string name, string description) => new(name) { Description = description, HelpName = "X,Y" };

    private JogRequest Jog(ParseResult parsed) => (CommonOptions.Place(parsed, by), CommonOptions.Place(parsed, to)) switch
    {
        ({ } step, null) => new JogRequest { By = step },
        (null, { } target) => new JogRequest { To = target },
        _ => throw new InputException("Give either --by X,Y or --to X,Y."),
    };

    private Command OnRobot(string name, string description, Func<Call, AsyncUnaryCall<RobotStatus>> request) =>
        Define(name, description, async call => Show(call, await request(call), StatusText.Write));

    private async Task<int> EmergencyStopAsync(Call call)
    {
        var status = await call.Service.Robot.EmergencyStopAsync(new(), call.Options);
        Show(call, status, StatusText.Write);
        if (status.Mode == "emergency_stop")
            return ExitStatus.Done;
        Terminal.Error.WriteLine("error: The robot has not confirmed the e-stop. It is latched here and will be sent again. Press the button.");
        return ExitStatus.Failed;
    }

    private async Task<int> EventsAsync(Call call)
    {
        using var stream = call.Service.Robot.StreamEvents(new(), call.Options);
        try
        {
            await foreach (var happened in stream.ResponseStream.ReadAllAsync(CancellationToken.None))
                Terminal.Out.WriteLine(call.WantsJson ? ApiJson.Of(happened).ToJsonString() : StatusText.Line(happened));
        }
        catch (RpcException) when (call.Cancellation.IsCancellationRequested)
        {
            // Ctrl-C is how this command ends.
        }

        return ExitStatus.Done;
    }
}
