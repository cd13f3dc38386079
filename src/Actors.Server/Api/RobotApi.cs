using System.Runtime.CompilerServices;
using Google.Protobuf;
using Grpc.Core;
using GtgActors.Server.Calibrations;
using GtgActors.Server.Robots;
using GtgActors.Simulation.Faults;

namespace GtgActors.Server.Api;

/// <summary>The calls to one robot: its status, its e-stop, manual moves, calibration, faults and streams.</summary>
internal sealed class RobotApi(Gateway gateway) : RobotService.RobotServiceBase
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(200);

    private RobotDirectory Robots => gateway.Robots;

    public override Task<RobotStatus> GetStatus(GetStatusRequest request, ServerCallContext context) =>
        Robots.AskAsync<RobotStatus>(request, Caller.Of(context));

    // An e-stop that names no robot is never refused: where several robots could be meant, all of them stop.
    public override async Task<RobotStatus> EmergencyStop(EmergencyStopRequest request, ServerCallContext context)
    {
        if (Caller.Of(context).Robot is not null || Robots.Here.Count == 1)
            return await Robots.StopAsync(RobotOf(context));
        var all = await Task.WhenAll(Robots.Names.Select(Robots.StopAsync));
        return all.FirstOrDefault(status => status.Mode != "emergency_stop", all[0]);
    }

    public override Task<RobotStatus> Reset(ResetRequest request, ServerCallContext context) =>
        Robots.ConfirmAsync(RobotOf(context), request, status => !status.EmergencyStop);

    public override Task<RobotStatus> Home(HomeRequest request, ServerCallContext context) => DoAsync(request, context);

    public override Task<RobotStatus> Jog(JogRequest request, ServerCallContext context) => DoAsync(request, context);

    public override Task<RobotStatus> Tension(TensionRequest request, ServerCallContext context) =>
        DoAsync(request, context);

    public override Task<RobotStatus> Check(CheckRequest request, ServerCallContext context) =>
        DoAsync(request, context);

    public override Task<RobotStatus> CalibrateMotor(CalibrateMotorRequest request, ServerCallContext context) =>
        DoAsync(request, context);

    public override Task<CalibrationStatus> StartCalibration(AutoCalibrateRequest request, ServerCallContext context) =>
        CalibrationOf(context).StartAsync(request);

    public override Task<CalibrationStatus> GetCalibration(GetCalibrationRequest request, ServerCallContext context) =>
        Task.FromResult(CalibrationOf(context).Status);

    public override Task WatchCalibration(
        GetCalibrationRequest request, IServerStreamWriter<CalibrationStatus> responseStream,
        ServerCallContext context) =>
        gateway.StreamAsync(
            ended => Gateway.Changes(
                () => GetCalibration(request, context), now => now.State != CalibrationState.Running, WatchInterval,
                ended),
            responseStream, context);

    public override Task<CalibrationStatus> StopCalibration(
        StopCalibrationRequest request, ServerCallContext context) =>
        CalibrationOf(context).StopAsync("An operator stopped it.");

    public override Task<CalibrationStatus> ForgetCalibration(
        ForgetCalibrationRequest request, ServerCallContext context) =>
        CalibrationOf(context).ForgetAsync();

    public override Task<RobotStatus> InjectFault(InjectedFault request, ServerCallContext context)
    {
        if (FaultCatalogue.Problem(request) is { } problem)
            throw Refused.BadInput($"The fault cannot be injected: {problem}.").ToException();
        return request.Kind == FaultKind.Crash
            ? Robots.AskAsync<RobotStatus>(request, Caller.Of(context))
            : SimulateAsync(new SimulatorRequest { Inject = request }, request.Kind, context);
    }

    public override Task<RobotStatus> MendFault(MendFaultRequest request, ServerCallContext context) =>
        SimulateAsync(new SimulatorRequest { Mend = request.Kind }, request.Kind, context);

    public override Task StreamTelemetry(
        StreamTelemetryRequest request, IServerStreamWriter<TelemetrySample> responseStream,
        ServerCallContext context) =>
        gateway.StreamAsync(ended => SamplesOf(RobotOf(context), ended), responseStream, context);

    public override Task StreamEvents(
        StreamEventsRequest request, IServerStreamWriter<Event> responseStream, ServerCallContext context) =>
        gateway.StreamAsync(ended => Robots.EventsOf(RobotOf(context), ended), responseStream, context);

    private async IAsyncEnumerable<TelemetrySample> SamplesOf(
        string robot, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await foreach (var telemetry in Robots.TelemetryOf(robot, cancellation))
        {
            yield return new TelemetrySample
            {
                TimeMs = telemetry.TimeMs,
                Mode = telemetry.ModeName,
                SetPoint = new Vec2 { X = telemetry.XFf, Y = telemetry.YFf },
                Estimate = new Vec2 { X = telemetry.X, Y = telemetry.Y },
                SprayOpen = telemetry.SprayOpen,
                Lengths = { telemetry.Length.Select(length => (double)length) },
                Torques = { telemetry.Torque.Select(torque => (double)torque) },
            };
        }
    }

    private string RobotOf(ServerCallContext call) => Robots.Resolve(Caller.Of(call).Robot);

    private CalibrationRunner CalibrationOf(ServerCallContext call)
    {
        var calibration = gateway.Calibration;

        // Refuses a call that names some other robot.
        RobotOf(call);
        return calibration;
    }

    private async Task<RobotStatus> DoAsync(IMessage request, ServerCallContext call)
    {
        await Robots.AskAsync<Done>(request, Caller.Of(call));
        return await GetStatus(new GetStatusRequest(), call);
    }

    private Task<RobotStatus> SimulateAsync(SimulatorRequest request, FaultKind kind, ServerCallContext call) =>
        FaultCatalogue.LayerOf(kind) == FaultLayer.Hardware
            ? DoAsync(request, call)
            : throw Refused.BadInput("That is no fault of the hardware. Give it to 'gtg chaos --fault'.").ToException();
}
