using System.Runtime.CompilerServices;
using Google.Protobuf;
using Grpc.Core;
using GtgActors.Server.Robots;
using GtgActors.Simulation.Faults;
using Reason = GtgActors.Protos.Refused.Types.Reason;

namespace GtgActors.Server.Api;

internal sealed class RobotApi(Gateway gateway) : RobotService.RobotServiceBase
{
    public override Task<RobotStatus> GetStatus(GetStatusRequest request, ServerCallContext context) =>
        gateway.AskAsync<RobotStatus>(request, context);

    // An e-stop is never refused for want of a name: where several robots could be meant, all of them stop.
    public override Task<RobotStatus> EmergencyStop(EmergencyStopRequest request, ServerCallContext context) =>
        gateway.CallRobotsAsync(async robots =>
        {
            if (Gateway.RobotOf(context) is not null || robots.Here.Count == 1)
                return await robots.StopAsync(robots.Resolve(Gateway.RobotOf(context)));
            var all = await Task.WhenAll(robots.Names.Select(robots.StopAsync));
            return all.FirstOrDefault(status => status.Mode != "emergency_stop", all[0]);
        });

    public override Task<RobotStatus> Reset(ResetRequest request, ServerCallContext context) =>
        gateway.CallRobotsAsync(robots => robots.ConfirmAsync(
            robots.Resolve(Gateway.RobotOf(context)), request, status => !status.EmergencyStop));

    public override Task<RobotStatus> Home(HomeRequest request, ServerCallContext context) => DoAsync(request, context);

    public override Task<RobotStatus> Jog(JogRequest request, ServerCallContext context) => DoAsync(request, context);

    public override Task<RobotStatus> Tension(TensionRequest request, ServerCallContext context) =>
        DoAsync(request, context);

    public override Task<RobotStatus> Check(CheckRequest request, ServerCallContext context) =>
        DoAsync(request, context);

    public override Task<RobotStatus> CalibrateMotor(CalibrateMotorRequest request, ServerCallContext context) =>
        DoAsync(request, context);

    public override Task<RobotStatus> InjectFault(InjectedFault request, ServerCallContext context) =>
        gateway.CallRobotsAsync(_ =>
        {
            if (FaultCatalogue.Problem(request) is { } problem)
                throw new RefusedException(Reason.BadInput, $"The fault cannot be injected: {problem}.");
            return request.Kind == FaultKind.Crash
                ? gateway.AskAsync<RobotStatus>(request, context)
                : DoAsync(new SimulatorRequest { Inject = request }, request.Kind, context);
        });

    public override Task<RobotStatus> MendFault(MendFaultRequest request, ServerCallContext context) =>
        gateway.CallRobotsAsync(_ => DoAsync(new SimulatorRequest { Mend = request.Kind }, request.Kind, context));

    public override Task StreamTelemetry(
        StreamTelemetryRequest request, IServerStreamWriter<TelemetrySample> responseStream,
        ServerCallContext context) =>
        gateway.StreamAsync(Samples, responseStream, context);

    public override Task StreamEvents(
        StreamEventsRequest request, IServerStreamWriter<Event> responseStream, ServerCallContext context) =>
        gateway.StreamAsync((robots, robot, ended) => robots.EventsOf(robot, ended), responseStream, context);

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

    private static async IAsyncEnumerable<TelemetrySample> Samples(
        RobotDirectory robots, string robot, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await foreach (var telemetry in robots.TelemetryOf(robot, cancellation))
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
}
