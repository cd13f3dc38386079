using Grpc.Core;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Reports.Status;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Client;

/// <summary><c>gtg robot</c>: the robot of a running service.</summary>
internal sealed class RobotCommand : ClientCommand
{
    private static readonly Option<string> At = Text(
        "--at", "X,Y", "Where the carriage is being held, from the frame's centre.");
    private static readonly Option<string> Lengths = Text(
        "--lengths", "A,B,C,D", "In place of --at: the taut cables 1 to 4, measured from pulley to carriage.");
    private static readonly Option<string> By = Text("--by", "X,Y", "How far to move, right and up.");
    private static readonly Option<string> To = Text("--to", "X,Y", "Where to move, from the frame's centre.");
    private static readonly Option<double> Torque = Value<double>("--torque", null, "In N m (default: a light pull).");
    private static readonly Option<uint?> Winch = Value<uint?>("--winch", null, "Only this one, from 1 to 4.");
    private static readonly Option<bool> CablesOff = Flag("--cables-off", "Says that the drums are free.");
    private static readonly Option<bool> Puff = Flag("--puff", "Also spray for half a second.");
    private static readonly Option<WiringCheck.Group?> Only = new("--only") { Description = "Check only this part." };
    private static readonly Argument<string> FaultSpec = Required(
        "FAULT", "KIND[:TARGET][+LENGTH][=SIZE]; see docs/faults.md.");

    public RobotCommand()
        : base("robot", "Look at and operate the robot of a running service.")
    {
        Add(ServiceOptions.On);
        Define("status", "Show the robot and its devices.", "gtg robot status --json",
            async call => call.Show(await call.Service.Robot.GetStatusAsync(new(), call.Options)));
        DefineMotion("home", "Zero the cables while someone holds the carriage.", "gtg robot home --at 0,0",
            async call => call.Show(await call.Service.Robot.HomeAsync(Home(call), call.Options))).With(At, Lengths);
        DefineMotion("jog", "Move with the can closed.", "gtg robot jog --by 10cm,0",
            async call => call.Show(await call.Service.Robot.JogAsync(Jog(call), call.Options))).With(By, To);
        Define("estop", "Close the can and stop at once, until a reset.", "gtg robot estop", EmergencyStopAsync);
        Define("reset", "Clear an e-stop, and retry failed devices. It moves nothing.", "gtg robot reset",
            async call => call.Show(await call.Service.Robot.ResetAsync(new(), call.Options)));
        DefineMotion("check", "Test the wiring, part by part, with the carriage clamped.", "gtg robot check",
            call => new WiringCheck(call).RunAsync(call.Get(Only), call.Get(Puff))).With(Only, Puff);
        DefineMotion("calibrate-motors", "Measure the motors.", "gtg robot calibrate-motors --cables-off",
            CalibrateAsync).With(Winch, CablesOff);
        DefineMotion("tension", "Take up the slack in all four cables.", "gtg robot tension --torque 0.65",
            TensionAsync).With(Torque);
        DefineCalibration();
        Define("inject", "Start a fault on a simulated robot.", "gtg robot inject winch-error:2", InjectAsync)
            .With(FaultSpec);
        Define("mend", "End a simulated robot's faults of one kind.", "gtg robot mend cable-break", MendAsync)
            .With(FaultSpec);
        Define("events", "Print recent events, then each new one, until Ctrl-C.", "gtg robot events", EventsAsync);
    }

    private static HomeRequest Home(ClientCall call) =>
        new() { At = call.Place(At), Lengths = { call.Get(Lengths)?.Split(',').Select(Lengths.Length) ?? [] } };

    private static JogRequest Jog(ClientCall call) => (call.Place(By), call.Place(To)) switch
    {
        ({ } step, null) => new JogRequest { By = step },
        (null, { } target) => new JogRequest { To = target },
        _ => throw new InputException("Give either --by X,Y or --to X,Y."),
    };

    private static async Task<int> TensionAsync(ClientCall call) =>
        call.Show(await call.Service.Robot.TensionAsync(new() { Torque = call.Get(Torque) }, call.Options));

    private static async Task<int> InjectAsync(ClientCall call) =>
        call.Show(await call.Service.Robot.InjectFaultAsync(Fault(call), call.Options));

    private static async Task<int> MendAsync(ClientCall call) =>
        call.Show(await call.Service.Robot.MendFaultAsync(new() { Kind = Fault(call).Kind }, call.Options));

    private static InjectedFault Fault(ClientCall call)
    {
        try
        {
            return ScheduledFault.ParseUntimed(call.Get(FaultSpec));
        }
        catch (FormatException error)
        {
            throw new InputException(error.Message, error);
        }
    }

    private void DefineCalibration()
    {
        Define("calibrate", "Have the robot measure itself, and use the result. It sweeps its whole frame.",
            "gtg robot calibrate --top 3.052m --right 2.431m", ServiceCalibration.RunAsync)
            .With(CalibrationOptions.Top, CalibrationOptions.Right, CalibrationOptions.Target);
        Define("calibration", "Show the calibration in force, or write it as a robot file.",
            "gtg robot calibration --out calibrated.conf", ServiceCalibration.ShowAsync)
            .With(CalibrationOptions.Target);
        Define("stop-calibration", "Stop a calibration that is under way, and hold.", "gtg robot stop-calibration",
            async call => ServiceCalibration.Show(
                call, await call.Service.Robot.StopCalibrationAsync(new(), call.Options)));
        Define("forget-calibration", "Delete the stored calibration. The robot must then be homed.",
            "gtg robot forget-calibration",
            async call => ServiceCalibration.Show(
                call, await call.Service.Robot.ForgetCalibrationAsync(new(), call.Options)));
    }

    /// <summary>Adds a subcommand that moves the robot. Ctrl-C in it sends an e-stop, to stop the robot too.</summary>
    private GtgCommand DefineMotion(string name, string description, string example, Func<ClientCall, Task<int>> run) =>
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
                call.Terminal.Fail("Interrupted, so an e-stop is sent. 'gtg robot reset' clears it.");
                await EmergencyStopAsync(call with { Cancellation = CancellationToken.None });
                return ExitStatus.Failed;
            }
        });

    private static async Task<int> EmergencyStopAsync(ClientCall call)
    {
        var status = await call.Service.Robot.EmergencyStopAsync(new(), call.Options);
        call.Show(status);
        return status.Mode == "emergency_stop" ? ExitStatus.Done : call.Terminal.Fail(
            "The robot has not confirmed the e-stop. It is latched here and will be sent again. Press the button.");
    }

    private static async Task<int> CalibrateAsync(ClientCall call)
    {
        var status = new RobotStatus();
        foreach (var number in call.Get(Winch) is { } one ? [one] : new uint[] { 1, 2, 3, 4 })
        {
            call.Terminal.Error.WriteLine($"Calibrating winch {number}, which takes about 15 s.");
            var request = new CalibrateMotorRequest { Winch = number, CableIsOff = call.Get(CablesOff) };
            status = await call.Service.Robot.CalibrateMotorAsync(request, call.Options);
        }

        call.Terminal.Error.WriteLine("A drive forgets this when its power goes. docs/build.md says how to save it.");
        return call.Show(status);
    }

    private static async Task<int> EventsAsync(ClientCall call)
    {
        using var stream = call.Service.Robot.StreamEvents(new(), call.Options);
        try
        {
            await foreach (var happened in stream.ResponseStream.ReadAllAsync(CancellationToken.None))
                call.Terminal.Out.WriteLine(
                    call.WantsJson ? ApiJson.Of(happened).ToJsonString() : StatusText.Line(happened));
        }
        catch (RpcException) when (call.Cancellation.IsCancellationRequested)
        {
            // Ctrl-C is how this command ends.
        }

        return ExitStatus.Done;
    }
}
