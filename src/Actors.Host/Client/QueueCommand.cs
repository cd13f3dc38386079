using System.Diagnostics;
using Google.Protobuf;
using Grpc.Core;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Reports.Formats;
using GtgActors.Reports.Status;

namespace GtgActors.Host.Client;

/// <summary>The subcommands that submit, list, follow and control the work in a service's queue.</summary>
/// <typeparam name="T">The message in which the service describes one piece of work.</typeparam>
internal abstract class QueueCommand<T> : ClientCommand
    where T : IMessage, new()
{
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(10);

    private static readonly Argument<string> Id = Required("ID", "As printed by submit and list.");

    /// <param name="noun">What one piece of work is called.</param>
    /// <param name="workOptions">The options that describe the work to submit.</param>
    protected QueueCommand(string name, string description, string noun, Symbol[] workOptions)
        : base(name, description)
    {
        var requestId = Text(
            "--request-id", "KEY", $"Any name of yours. Submitting again with the same one makes no second {noun}.");
        Define(
            "submit", $"Plan and queue a {noun}, and print its id.", $"gtg {name} submit --text ATL",
            call => SubmitAsync(call, call.Get(requestId) ?? "")).With([.. workOptions, requestId]);
        Define("list", $"List the {noun}s, oldest first.", $"gtg {name} list --json", call => ShowAllAsync(call, noun));
        DefineOnId(
            "show", $"Show one {noun}, and what it waits for.", async (call, id) => Show(call, await Get(call, id)));
        DefineOnId("watch", $"Follow a {noun} to its end; the status is 0 if it completes.", WatchAsync);
        DefineRequest("pause", "Close the can on the path, and hold.", Pause);
        DefineRequest("cancel", $"Stop a {noun} for good.", Cancel);
    }

    protected abstract Job AsJob(T work);

    protected abstract IEnumerable<string> Lines(T work);

    protected abstract AsyncUnaryCall<T> Submit(ClientCall call, SubmitJobRequest request);

    protected abstract Task<IList<T>> ListAsync(ClientCall call);

    protected abstract AsyncUnaryCall<T> Get(ClientCall call, string id);

    protected abstract AsyncServerStreamingCall<T> Watch(ClientCall call, string id);

    protected abstract AsyncUnaryCall<T> Pause(ClientCall call, string id);

    protected abstract AsyncUnaryCall<T> Cancel(ClientCall call, string id);

    /// <summary>Defines a subcommand that sends one request about the work with an id, and shows the result.</summary>
    /// <param name="afterId">What follows the id in the example.</param>
    protected GtgCommand DefineRequest(
        string name, string description, Func<ClientCall, string, AsyncUnaryCall<T>> request, string afterId = "") =>
        DefineOnId(name, description, async (call, id) =>
        {
            // Whoever stops a robot may walk up to it next, so the command waits while the robot is still stopping.
            var work = await request(call, id);
            for (var clock = Stopwatch.StartNew(); AsJob(work).Stopping && clock.Elapsed < StopTimeout;)
            {
                await Task.Delay(50, call.Cancellation);
                work = await Get(call, id);
            }

            return Show(call, work);
        }, afterId);

    private GtgCommand DefineOnId(
        string name, string description, Func<ClientCall, string, Task<int>> action, string afterId = "") =>
        Define(name, description, $"gtg {Name} {name} 3fa9c1d2{afterId}", call => action(call, call.Get(Id))).With(Id);

    private int Show(ClientCall call, T work) => call.Show(work, Lines(work));

    // Standard output gets only the id, for a script to keep.
    private async Task<int> SubmitAsync(ClientCall call, string requestId)
    {
        var request = JobOptions.Request(call);
        request.RequestId = requestId;
        var work = await Submit(call, request);
        if (!call.WantsJson)
            call.Terminal.Error.WriteLine(string.Join(call.Terminal.Error.NewLine, Lines(work)));
        return call.Show(work, [AsJob(work).Id]);
    }

    private async Task<int> ShowAllAsync(ClientCall call, string noun)
    {
        var all = await ListAsync(call);
        var lines = all.Select(work => StatusText.Line(AsJob(work))).DefaultIfEmpty($"No {noun}s.");
        return call.Show(new Report(all.Cast<IMessage>().ToJson(), lines));
    }

    // Prints a line for each change of state or of advice, and for each twentieth of the progress.
    private async Task<int> WatchAsync(ClientCall call, string id)
    {
        static (JobState, int, string) Gist(Job job) => (job.State, (int)(job.Progress * 20), StatusText.Holdups(job));

        using var stream = Watch(call, id);
        var last = new T();
        await foreach (var work in stream.ResponseStream.ReadAllAsync(call.Cancellation))
        {
            var job = AsJob(work);
            if (Gist(job) != Gist(AsJob(last)))
                call.Terminal.Error.WriteLine($"{StatusText.Line(job)}  {StatusText.Holdups(job)}".TrimEnd());
            last = work;
        }

        Show(call, last);
        return AsJob(last).State == JobState.Completed ? ExitStatus.Done : ExitStatus.Failed;
    }
}
