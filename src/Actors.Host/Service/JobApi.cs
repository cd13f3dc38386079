using System.Runtime.CompilerServices;
using Grpc.Core;
using GtgActors.Protos;

namespace GtgActors.Host.Service;

internal sealed class JobApi(Gateway gateway) : JobService.JobServiceBase
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(100);

    public override Task<Job> SubmitJob(SubmitJobRequest request, ServerCallContext context) =>
        gateway.CallAsync(robot => robot.SubmitAsync(request, context.CancellationToken));

    public override Task<ListJobsResponse> ListJobs(ListJobsRequest request, ServerCallContext context) =>
        gateway.AskAsync<ListJobsResponse>(request, context);

    public override Task<Job> GetJob(GetJobRequest request, ServerCallContext context) =>
        gateway.AskAsync<Job>(request, context);

    public override Task<Job> PauseJob(PauseJobRequest request, ServerCallContext context) =>
        gateway.AskAsync<Job>(request, context);

    public override Task<Job> ResumeJob(ResumeJobRequest request, ServerCallContext context) =>
        gateway.AskAsync<Job>(request, context);

    public override Task<Job> CancelJob(CancelJobRequest request, ServerCallContext context) =>
        gateway.AskAsync<Job>(request, context);

    public override Task<Job> RewindJob(RewindJobRequest request, ServerCallContext context) =>
        gateway.AskAsync<Job>(request, context);

    public override Task WatchJob(
        GetJobRequest request, IServerStreamWriter<Job> responseStream, ServerCallContext context) =>
        gateway.StreamAsync(cancellation => Changes(request, context, cancellation), responseStream, context);

    private async IAsyncEnumerable<Job> Changes(
        GetJobRequest request, ServerCallContext call, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var last = await GetJob(request, call);
        yield return last;
        while (!last.IsOver)
        {
            await Task.Delay(WatchInterval, cancellation);
            if (await GetIfAvailable(request, call) is { } job && !job.Equals(last))
                yield return last = job;
        }
    }

    // A watch outlasts a restart of the jobs actor.
    private async Task<Job?> GetIfAvailable(GetJobRequest request, ServerCallContext call)
    {
        try
        {
            return await GetJob(request, call);
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.Unavailable)
        {
            return null;
        }
    }
}
