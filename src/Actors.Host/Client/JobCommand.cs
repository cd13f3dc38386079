using Grpc.Core;
using GtgActors.Host.Options;
using GtgActors.Reports.Status;

namespace GtgActors.Host.Client;

/// <summary><c>gtg job</c>: the queue of a running service, whether it has one robot or a fleet.</summary>
internal sealed class JobCommand : QueueCommand<Job>
{
    private static readonly Argument<string> Time = Required("TIME", "How far to go back, such as 20s.");

    public JobCommand()
        : base("job", "Submit, watch and control the jobs of a running robot or fleet.", "job", JobOptions.All)
    {
        Add(ServiceOptions.On);
        DefineRequest(
            "resume", "Go on after a pause, or say that the next can is mounted (in a fleet, on the robot of --on).",
            (call, id) => call.Service.Jobs.ResumeJobAsync(new() { Id = id }, call.Options));
        DefineRequest(
            "rewind",
            "The can ran dry: stop, wait for a fresh one, and go back (in a fleet: the robot of --on, or else all).",
            Rewind, " 20s").With(Time);
    }

    protected override Job AsJob(Job work) => work;

    protected override IEnumerable<string> Lines(Job work) => StatusText.Lines(work);

    protected override AsyncUnaryCall<Job> Submit(ClientCall call, SubmitJobRequest request) =>
        call.Service.Jobs.SubmitJobAsync(request, call.Options);

    protected override async Task<IList<Job>> ListAsync(ClientCall call) =>
        (await call.Service.Jobs.ListJobsAsync(new(), call.Options)).Jobs;

    protected override AsyncUnaryCall<Job> Get(ClientCall call, string id) =>
        call.Service.Jobs.GetJobAsync(new() { Id = id }, call.Options);

    protected override AsyncServerStreamingCall<Job> Watch(ClientCall call, string id) =>
        call.Service.Jobs.WatchJob(new() { Id = id }, call.Options);

    protected override AsyncUnaryCall<Job> Pause(ClientCall call, string id) =>
        call.Service.Jobs.PauseJobAsync(new() { Id = id }, call.Options);

    protected override AsyncUnaryCall<Job> Cancel(ClientCall call, string id) =>
        call.Service.Jobs.CancelJobAsync(new() { Id = id }, call.Options);

    private static AsyncUnaryCall<Job> Rewind(ClientCall call, string id) => call.Service.Jobs.RewindJobAsync(
        new() { Id = id, Seconds = OptionValues.Seconds("The time", call.Get(Time)) }, call.Options);
}
