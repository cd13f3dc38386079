using Grpc.Core;

namespace GtgActors.Server.Api;

/// <summary>The jobs of one robot, or the murals of a fleet.</summary>
internal sealed class JobApi(Gateway gateway) : JobService.JobServiceBase
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(100);

    public override Task<Job> SubmitJob(SubmitJobRequest request, ServerCallContext context) =>
        gateway.CallQueueAsync(context, (queue, caller) => queue.SubmitAsync(request, caller));

    public override Task<Job> GetJob(GetJobRequest request, ServerCallContext context) =>
        gateway.CallQueueAsync(context, (queue, caller) => queue.GetAsync(request, caller));

    public override Task<Job> PauseJob(PauseJobRequest request, ServerCallContext context) =>
        gateway.CallQueueAsync(context, (queue, caller) => queue.PauseAsync(request, caller));

    public override Task<Job> ResumeJob(ResumeJobRequest request, ServerCallContext context) =>
        gateway.CallQueueAsync(context, (queue, caller) => queue.ResumeAsync(request, caller));

    public override Task<Job> CancelJob(CancelJobRequest request, ServerCallContext context) =>
        gateway.CallQueueAsync(context, (queue, caller) => queue.CancelAsync(request, caller));

    public override Task<Job> RewindJob(RewindJobRequest request, ServerCallContext context) =>
        gateway.CallQueueAsync(context, (queue, caller) => queue.RewindAsync(request, caller));

    public override async Task<ListJobsResponse> ListJobs(ListJobsRequest request, ServerCallContext context) =>
        new() { Jobs = { await gateway.CallQueueAsync(context, (queue, caller) => queue.ListAsync(caller)) } };

    public override Task WatchJob(
        GetJobRequest request, IServerStreamWriter<Job> responseStream, ServerCallContext context) =>
        gateway.WatchAsync(() => GetJob(request, context), job => job.IsOver, WatchInterval, responseStream, context);
}
