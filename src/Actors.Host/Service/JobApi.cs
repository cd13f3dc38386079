using Grpc.Core;

namespace GtgActors.Host.Service;

internal sealed class JobApi(Gateway gateway) : JobService.JobServiceBase
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(100);

    public override Task<Job> SubmitJob(SubmitJobRequest request, ServerCallContext context) =>
        gateway.CallAsync(robots =>
        {
            if (gateway.Murals is not null)
                throw new RefusedException(
                    Refused.Types.Reason.NotNow,
                    "These robots share a wall, so they paint only murals. Submit it with 'gtg fleet submit'.");
            robots.Resolve(Gateway.RobotOf(context));
            return robots.Here[0].Robot.SubmitAsync(request, context.CancellationToken);
        });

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
        gateway.WatchAsync(() => GetJob(request, context), job => job.IsOver, WatchInterval, responseStream, context);
}
