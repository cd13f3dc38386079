using System.CommandLine;
using Grpc.Core;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Client;

/// <summary><c>gtg robot</c>: the robot of a running service.</summary>
internal sealed class RobotCommand : ClientCommand
{
    private readonly Option<string> at = Place("--at", "Where the carriage is being held, from the frame's centre.");
    private readonly Option<string> by = Place("--by", "How far to move, right and up.");
    private readonly Option<string> to = Place("--to", "Where to move, from the frame's centre.");
    private readonly Argument<string> fault = new("FAULT")
    {
        Description = "KIND[:TARGET][+LENGTH][=SIZE]; see docs/faults.md.",
    };

    private readonly Option<string> lengths = new("--lengths")
    {
        Description = "In place of --at: the taut cables 1 to 4, measured from pulley to carriage.",
        HelpName = "A,B,C,D",
    };

    private readonly Option<double> torque = new("--torque") { Description = "In N m (default: a light pull)." };
    private readonly Option<uint?> winch = new("--winch") { Description = "Only this one, from 1 to 4." };
    private readonly Option<bool> cablesOff = new("--cables-off") { Description = "Says that the drums are free." };
    private readonly Option<bool> puff = new("--puff") { Description = "Also spray for half a second." };
    private readonly Option<WiringCheck.Group?> only = new("--only") { Description = "Check only this part." };

    public RobotCommand(Terminal terminal)
        : base("robot", "Look at and operate the robot of a running service.", terminal)
    {
        OnRobot("status", "Show the robot and its devices.", "gtg robot status --json",
            call => call.Service.Robot.GetStatusAsync(new(), call.Options));
        Moving("home", "Zero the cables while someone holds the carriage.", "gtg robot home --at 0,0",
            Showing(call => call.Service.Robot.HomeAsync(Home(call.Parsed), call.Options))).AddAll(at, lengths);
        Moving("jog", "Move with the can closed.", "gtg robot jog --by 10cm,0",
            Showing(call => call.Service.Robot.JogAsync(Jog(call.Parsed), call.Options))).AddAll(by, to);
        Define("estop", "Close the can and stop at once, until a reset.", "gtg robot estop", EmergencyStopAsync);
        OnRobot("reset", "Clear an e-stop, and retry failed devices. It moves nothing.", "gtg robot reset",
            call => call.Service.Robot.ResetAsync(new(), call.Options));
        Moving("check", "Test the wiring, part by part, with the carriage clamped.", "gtg robot check",
            call => new WiringCheck(call, Terminal).RunAsync(call.Parsed.GetValue(only), call.Parsed.GetValue(puff)))
                .AddAll(only, puff);
        Moving("calibrate-motors", "Measure the motors.", "gtg robot calibrate-motors --cables-off",
            CalibrateAsync).AddAll(winch, cablesOff);
        Moving("tension", "Take up the slack in all four cables.", "gtg robot tension --torque 0.65",
            Showing(call =>
                call.Service.Robot.TensionAsync(new() { Torque = call.Parsed.GetValue(torque) }, call.Options)))
            .Add(torque);
        OnRobot("inject", "Start a fault on a simulated robot.", "gtg robot inject winch-error:2",
            call => call.Service.Robot.InjectFaultAsync(Fault(call.Parsed), call.Options)).Add(fault);
        OnRobot("mend", "End a simulated robot's faults of one kind.", "gtg robot mend cable-break",
            call =>
                call.Service.Robot.MendFaultAsync(new() { Kind = Fault(call.Parsed).Kind }, call.Options)).Add(fault);
        Define(
            "events", "Print recent events, then each new one, until Ctrl-C.", "gtg robot events", EventsAsync);
    }

    private static Option<string> Place(string name, string description) =>
        new(name) { Description = description, HelpName = "X,Y" };

    private HomeRequest Home(ParseResult parsed) => new()
    {
        At = CommonOptions.Place(parsed, at),
        Lengths =
        {
            (parsed.GetValue(lengths)?.Split(',') ?? []).Select(text => Quantity.Parse(text, "m")
                ?? throw new InputException($"{lengths.Name}: '{text}' is not a length. {Quantity.Hint("m")}")),
        },
    };

    private JogRequest Jog(ParseResult parsed) =>
        (CommonOptions.Place(parsed, by), CommonOptions.Place(parsed, to)) switch
        {
            ({ } step, null) => new JogRequest { By = step },
            (null, { } target) => new JogRequest { To = target },
            _ => throw new InputException("Give either --by X,Y or --to X,Y."),
        };

    private InjectedFault Fault(ParseResult parsed)
    {
        try
        {
            return ScheduledFault.ParseUntimed(parsed.GetRequiredValue(fault));
        }
        catch (FormatException error)
        {
            throw new InputException(error.Message, error);
        }
    }

    private GtgCommand OnRobot(
        string name, string description, string example, Func<ClientCall, AsyncUnaryCall<RobotStatus>> request) =>
        Define(name, description, example, Showing(request));

    private Func<ClientCall, Task<int>> Showing(Func<ClientCall, AsyncUnaryCall<RobotStatus>> request) =>
        async call => Show(call, await request(call), StatusText.Write);

    /// <summary>A command that moves the robot. Whoever interrupts it wants the robot to stop too.</summary>
    private GtgCommand Moving(string name, string description, string example, Func<ClientCall, Task<int>> run) =>
        Define(name, description, example, async call =>
        {
            try
            {
                return await run(call);
            }
            catch (Exception error)
                when (error is RpcException or OperationCanceledException && call.Cancellation.IsCancellationRequested)
            {
                // A robot that is painting has refused the command, and an e-stop would spill its paint.
                if ((await call.Service.Robot.GetStatusAsync(new())).Job?.State == JobState.Painting)
                    throw;
                Terminal.Complain("Interrupted, so an e-stop is sent. 'gtg robot reset' clears it.");
                await EmergencyStopAsync(call with { Cancellation = CancellationToken.None });
                return ExitStatus.Failed;
            }
        });

    private async Task<int> EmergencyStopAsync(ClientCall call)
    {
        var status = await call.Service.Robot.EmergencyStopAsync(new(), call.Options);
        Show(call, status, StatusText.Write);
        if (status.Mode == "emergency_stop")
            return ExitStatus.Done;
        Terminal.Complain("The robot has not confirmed the e-stop. "
            + "It is latched here and will be sent again. Press the button.");
        return ExitStatus.Failed;
    }

    private async Task<int> CalibrateAsync(ClientCall call)
    {
        var status = new RobotStatus();
        foreach (var number in call.Parsed.GetValue(winch) is { } one ? [one] : new uint[] { 1, 2, 3, 4 })
        {
            Terminal.Error.WriteLine($"Calibrating winch {number}, which takes about 15 s.");
            var request = new CalibrateMotorRequest { Winch = number, CableIsOff = call.Parsed.GetValue(cablesOff) };
            status = await call.Service.Robot.CalibrateMotorAsync(request, call.Options);
        }

        Terminal.Error.WriteLine("A drive forgets this when its power goes. docs/build.md says how to save it.");
        return Show(call, status, StatusText.Write);
    }

    private async Task<int> EventsAsync(ClientCall call)
    {
        using var stream = call.Service.Robot.StreamEvents(new(), call.Options);
        try
        {
            await foreach (var happened in stream.ResponseStream.ReadAllAsync(CancellationToken.None))
                Terminal.Out.WriteLine(
                    call.WantsJson ? ApiJson.Of(happened).ToJsonString() : StatusText.Line(happened));
        }
        catch (RpcException) when (call.Cancellation.IsCancellationRequested)
        {
            // Ctrl-C is how this command ends.
        }

        return ExitStatus.Done;
    }
}
