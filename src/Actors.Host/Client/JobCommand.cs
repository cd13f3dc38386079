using System.CommandLine;
using Grpc.Core;
using GtgActors.Files;
using GtgActors.Host.Commands;

namespace GtgActors.Host.Client;

/// <summary><c>gtg job</c>: the queue of a running service.</summary>
internal sealed class JobCommand : ClientCommand
{
    private readonly JobOptions job = new();
    private readonly Argument<string> id = Id();
    private readonly Argument<string> time = new("TIME") { Description = "How far to go back, such as 20s." };
    private readonly Option<string> requestId = RequestId("job");

    public JobCommand(Terminal terminal)
        : base("job", "Submit, watch and control the jobs of a running service.", terminal)
    {
        var submit = Define(
            "submit", "Plan and queue a job, and print its id.", "gtg job submit --text ATL", SubmitAsync);
        job.AddTo(submit);
        submit.Add(requestId);
        Define("list", "List the jobs, oldest first.", "gtg job list --json", ListAsync);
        OnJob("show", "Show one job.", Get);
        Define(
            "watch",
            "Follow a job to its end; the status is 0 if it completes.", "gtg job watch 3fa9c1d2",
            WatchAsync).Add(id);
        OnJob(
            "pause",
            "Close the can on the path, and hold.",
            (call, jobId) => call.Service.Jobs.PauseJobAsync(new() { Id = jobId }, call.Options));
        OnJob(
            "resume",
            "Go on after a pause, or say that the next can is mounted.",
            (call, jobId) => call.Service.Jobs.ResumeJobAsync(new() { Id = jobId }, call.Options));
        OnJob(
            "cancel",
            "Stop a job for good.",
            (call, jobId) => call.Service.Jobs.CancelJobAsync(new() { Id = jobId }, call.Options));
        OnJob("rewind", "The can ran dry: stop, wait for a fresh one, and go back.", Rewind, " 20s").Add(time);
    }

    private static AsyncUnaryCall<Job> Get(ClientCall call, string jobId) =>
        call.Service.Jobs.GetJobAsync(new() { Id = jobId }, call.Options);

    private GtgCommand OnJob(
        string name, string description, Func<ClientCall, string, AsyncUnaryCall<Job>> request, string more = "")
    {
        var command = Define(name, description, $"gtg job {name} 3fa9c1d2{more}", async call =>
        {
            var answer = await request(call, call.Parsed.GetRequiredValue(id));
            if (name != "show")
                answer = await AtRestAsync(call, answer, now => now.Stopping, () => Get(call, answer.Id));
            return Show(call, answer, StatusText.Write);
        });
        command.Add(id);
        return command;
    }

    private AsyncUnaryCall<Job> Rewind(ClientCall call, string jobId)
    {
        var text = call.Parsed.GetRequiredValue(time);
        var seconds = Quantity.Parse(text, "s")
            ?? throw new InputException($"The time is '{text}'. {Quantity.Hint("s")}");
        return call.Service.Jobs.RewindJobAsync(new() { Id = jobId, Seconds = seconds }, call.Options);
    }

    private async Task<int> SubmitAsync(ClientCall call)
    {
        var request = job.Request(call.Parsed);
        request.RequestId = call.Parsed.GetValue(requestId) ?? "";
        return Show(call, await call.Service.Jobs.SubmitJobAsync(request, call.Options), (submitted, output) =>
        {
            StatusText.Write(submitted, Terminal.Error);
            output.WriteLine(submitted.Id);
        });
    }

    private async Task<int> ListAsync(ClientCall call) =>
        ShowAll(call, (await call.Service.Jobs.ListJobsAsync(new(), call.Options)).Jobs, StatusText.Line, "No jobs.");

    private async Task<int> WatchAsync(ClientCall call)
    {
        using var stream = call.Service.Jobs.WatchJob(new() { Id = call.Parsed.GetRequiredValue(id) }, call.Options);
        var last = await FollowAsync(
            call,
            stream,
            now => (now.State, (int)(now.Progress * 20)),
            now => $"{StatusText.Line(now)}{(now.Advice is { } advice ? $"  {StatusText.Of(advice)}" : "")}");
        Show(call, last, StatusText.Write);
        return last.State == JobState.Completed ? ExitStatus.Done : ExitStatus.Failed;
    }
}
