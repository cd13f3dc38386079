using System.Runtime.CompilerServices;
using Google.Protobuf;
using Grpc.Core;
using GtgActors.Motion;
using GtgActors.Protos;
using GtgActors.Simulation.Faults;
using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Host.Service;

internal sealed class RobotApi(Gateway gateway, RobotWatch watch) : RobotService.RobotServiceBase
{
    private static readonly TimeSpan Confirmation = TimeSpan.FromSeconds(2);

    public override Task<RobotStatus> GetStatus(GetStatusRequest request, ServerCallContext context) =>
        gateway.AskAsync<RobotStatus>(request, context);

    public override async Task<RobotStatus> EmergencyStop(EmergencyStopRequest request, ServerCallContext context)
    {
        await gateway.AskAsync<Done>(request, context);
        return await StatusOnceAsync(
            status => status.EmergencyStop && status.Mode is "emergency_stop" or "disconnected", context);
    }

    public override async Task<RobotStatus> Reset(ResetRequest request, ServerCallContext context)
    {
        await gateway.AskAsync<Done>(request, context);
        return await StatusOnceAsync(status => !status.EmergencyStop, context);
    }

    public override Task<RobotStatus> Home(HomeRequest request, ServerCallContext context) => DoAsync(request, context);

    public override Task<RobotStatus> Jog(JogRequest request, ServerCallContext context) => DoAsync(request, context);

    public override Task<RobotStatus> Tension(TensionRequest request, ServerCallContext context) =>
        DoAsync(request, context);

    public override Task<RobotStatus> Check(CheckRequest request, ServerCallContext context) =>
        DoAsync(request, context);

    public override Task<RobotStatus> CalibrateMotor(CalibrateMotorRequest request, ServerCallContext context) =>
        DoAsync(request, context);

    public override Task<RobotStatus> InjectFault(InjectedFault request, ServerCallContext context) =>
        gateway.CallAsync(async robot =>
        {
            if (FaultCatalogue.Problem(request) is { } problem)
                throw new RefusedException(Reason.BadInput, $"The fault cannot be injected: {problem}.");
            if (request.Kind != FaultKind.Crash)
                return await DoAsync(new SimulatorRequest { Inject = request }, request.Kind, context);
            var status = await GetStatus(new GetStatusRequest(), context);
            if (!status.Simulated)
                return RobotClient.Unwrap<RobotStatus>(Refused.NotSimulated);
            robot.Crash(FaultCatalogue.TargetNameOf(request)!);
            return status;
        });

    public override Task<RobotStatus> MendFault(MendFaultRequest request, ServerCallContext context) =>
        gateway.CallAsync(_ => DoAsync(new SimulatorRequest { Mend = request.Kind }, request.Kind, context));

    public override Task StreamTelemetry(
        StreamTelemetryRequest request, IServerStreamWriter<TelemetrySample> responseStream,
        ServerCallContext context) =>
        gateway.StreamAsync(Samples, responseStream, context);

    public override Task StreamEvents(
        StreamEventsRequest request, IServerStreamWriter<Event> responseStream, ServerCallContext context) =>
        gateway.StreamAsync(watch.Events.ReadAsync, responseStream, context);

    private static TelemetrySample SampleOf(Telemetry telemetry) => new()
    {
        TimeMs = telemetry.TimeMs,
        Mode = telemetry.ModeName,
        SetPoint = new Vec2 { X = telemetry.XFf, Y = telemetry.YFf },
        Estimate = new Vec2 { X = telemetry.X, Y = telemetry.Y },
        SprayOpen = telemetry.SprayOpen,
        Lengths = { telemetry.Length.Select(length => (double)length) },
        Torques = { telemetry.Torque.Select(torque => (double)torque) },
    };

    private async IAsyncEnumerable<TelemetrySample> Samples([EnumeratorCancellation] CancellationToken cancellation)
    {
        await foreach (var telemetry in watch.Telemetry.ReadAsync(cancellation))
            yield return SampleOf(telemetry);
    }

    private async Task<RobotStatus> DoAsync(IMessage request, ServerCallContext context)
    {
        await gateway.AskAsync<Done>(request, context);
        return await GetStatus(new GetStatusRequest(), context);
    }

    private Task<RobotStatus> DoAsync(SimulatorRequest request, FaultKind kind, ServerCallContext context) =>
        FaultCatalogue.LayerOf(kind) == FaultLayer.Hardware
            ? DoAsync(request, context)
            : throw new RefusedException(
                Reason.BadInput, "That is no fault of the hardware. Give it to 'gtg chaos --fault'.");

    /// <summary>
    /// The status once it shows the effect of a request, or as it stands after a short wait for that.
    /// </summary>
    private async Task<RobotStatus> StatusOnceAsync(Func<RobotStatus, bool> shows, ServerCallContext context)
    {
        for (var deadline = DateTime.UtcNow + Confirmation; ; await Task.Delay(10, context.CancellationToken))
        {
            var status = await GetStatus(new GetStatusRequest(), context);
            if (shows(status) || DateTime.UtcNow > deadline)
                return status;
        }
    }
}
