using Grpc.Core;
using GtgActors.Server.Robots;

namespace GtgActors.Server.Api;

/// <summary>The jobs of one robot, or the murals of a fleet.</summary>
internal sealed class JobApi(Gateway gateway) : JobService.JobServiceBase
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(100);

    public override Task<Job> SubmitJob(SubmitJobRequest request, ServerCallContext context) =>
        gateway.Queue.SubmitAsync(request, Caller.Of(context));

    public override Task<Job> GetJob(GetJobRequest request, ServerCallContext context) =>
        gateway.Queue.ApplyAsync(request, Caller.Of(context));

    public override Task<Job> PauseJob(PauseJobRequest request, ServerCallContext context) =>
        gateway.Queue.ApplyAsync(request, Caller.Of(context));

    public override Task<Job> ResumeJob(ResumeJobRequest request, ServerCallContext context) =>
        gateway.Queue.ApplyAsync(request, Caller.Of(context));

    public override Task<Job> CancelJob(CancelJobRequest request, ServerCallContext context) =>
        gateway.Queue.ApplyAsync(request, Caller.Of(context));

    public override Task<Job> RewindJob(RewindJobRequest request, ServerCallContext context) =>
        gateway.Queue.ApplyAsync(request, Caller.Of(context));

    public override async Task<ListJobsResponse> ListJobs(ListJobsRequest request, ServerCallContext context) =>
        new() { Jobs = { await gateway.Queue.ListAsync(Caller.Of(context)) } };

    public override Task WatchJob(
        GetJobRequest request, IServerStreamWriter<Job> responseStream, ServerCallContext context) =>
        gateway.StreamAsync(
            ended => Gateway.Changes(() => GetJob(request, context), job => job.IsOver, WatchInterval, ended),
            responseStream, context);
}
