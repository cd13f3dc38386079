using Google.Protobuf;
using Grpc.Core;
using GtgActors.Server.Queues;

namespace GtgActors.Server.Api;

/// <summary>The murals of <see cref="FleetQueue"/> with their tasks, and the calls that only a fleet has.</summary>
internal sealed class MuralApi(Gateway gateway) : MuralService.MuralServiceBase
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(250);

    public override Task<Mural> SubmitMural(SubmitMuralRequest request, ServerCallContext context) =>
        gateway.Murals.SubmitAsync(request, context.CancellationToken);

    public override Task<MuralPlan> PreviewMural(SubmitMuralRequest request, ServerCallContext context) =>
        gateway.Murals.DivideAsync(request.Input, context.CancellationToken);

    public override Task<ListMuralsResponse> ListMurals(ListMuralsRequest request, ServerCallContext context) =>
        AskAsync<ListMuralsResponse>(request, context);

    public override Task<Mural> GetMural(GetMuralRequest request, ServerCallContext context) =>
        AskAsync<Mural>(request, context);

    public override Task WatchMural(
        GetMuralRequest request, IServerStreamWriter<Mural> responseStream, ServerCallContext context) =>
        gateway.StreamAsync(
            ended => Gateway.Changes(() => GetMural(request, context), mural => mural.IsOver, WatchInterval, ended),
            responseStream, context);

    public override Task<MuralPlan> GetMuralPlan(GetMuralPlanRequest request, ServerCallContext context) =>
        AskAsync<MuralPlan>(request, context);

    public override Task<Mural> PauseMural(PauseMuralRequest request, ServerCallContext context) =>
        AskAsync<Mural>(request, context);

    public override Task<Mural> CancelMural(CancelMuralRequest request, ServerCallContext context) =>
        AskAsync<Mural>(request, context);

    public override Task<Mural> ResumeMural(ResumeMuralRequest request, ServerCallContext context) =>
        gateway.Murals.ResumeAsync(request, context.CancellationToken);

    public override Task<Mural> RetireRobot(RetireRobotRequest request, ServerCallContext context) =>
        AskAsync<Mural>(request, context);

    public override Task<FleetStatus> GetFleet(GetFleetRequest request, ServerCallContext context) =>
        AskAsync<FleetStatus>(request, context);

    public override async Task<EmergencyStopFleetResponse> EmergencyStopFleet(
        EmergencyStopFleetRequest request, ServerCallContext context) =>
        new() { Unreached = { await gateway.Robots.StopAllAsync() } };

    private Task<T> AskAsync<T>(IMessage request, ServerCallContext call) =>
        gateway.Murals.AskAsync<T>(request, call.CancellationToken);
}
