using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Grpc.Core;
using GtgActors.Host.Options;
using GtgActors.Host.Output;

namespace GtgActors.Host.Client;

/// <summary>The subcommands that submit, list, follow and control the work in a service's queue.</summary>
/// <typeparam name="T">The message in which the service describes one piece of work.</typeparam>
internal abstract class QueueCommand<T> : ClientCommand
    where T : IMessage, new()
{
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(10);

    private readonly Argument<string> id = new("ID") { Description = "As printed by submit and list." };

    /// <param name="noun">What one piece of work is called.</param>
    /// <param name="options">Those that describe the work to submit.</param>
    protected QueueCommand(
        string name, string description, string noun, JobOptions options, Terminal terminal, bool isForOneRobot)
        : base(name, description, terminal, isForOneRobot)
    {
        var requestId = CommonOptions.Text(
            "--request-id", "KEY", $"Any name of yours. Submitting again with the same one makes no second {noun}.");
        var submit = Define("submit", $"Plan and queue a {noun}, and print its id.", $"gtg {name} submit --text ATL", call =>
        {
            var request = options.Request(call.Parsed);
            request.RequestId = call.Parsed.GetValue(requestId) ?? "";
            return SubmitAsync(call, request);
        });
        options.AddTo(submit);
        submit.Add(requestId);

        Define("list", $"List the {noun}s, oldest first.", $"gtg {name} list --json", call => ShowAllAsync(call, noun));
        DefineOnId("show", $"Show one {noun}, and what it waits for.", async (call, given) =>
            Show(call, await Get(call, given), Write));
        DefineOnId("watch", $"Follow a {noun} to its end; the status is 0 if it completes.", WatchAsync);
        DefineRequest("pause", "Close the can on the path, and hold.", Pause);
        DefineRequest("cancel", $"Stop a {noun} for good.", Cancel);
    }

    protected abstract Job AsJob(T work);

    protected abstract void Write(T work, TextWriter output);

    protected abstract AsyncUnaryCall<T> Submit(ClientCall call, SubmitJobRequest request);

    protected abstract Task<IList<T>> ListAsync(ClientCall call);

    protected abstract AsyncUnaryCall<T> Get(ClientCall call, string id);

    protected abstract AsyncServerStreamingCall<T> Watch(ClientCall call, string id);

    protected abstract AsyncUnaryCall<T> Pause(ClientCall call, string id);

    protected abstract AsyncUnaryCall<T> Cancel(ClientCall call, string id);

    /// <summary>Defines a subcommand that sends one request about the work with an id, and shows the result.</summary>
    /// <param name="more">What follows the id in the example.</param>
    protected GtgCommand DefineRequest(
        string name, string description, Func<ClientCall, string, AsyncUnaryCall<T>> request, string more = "") =>
        DefineOnId(name, description, async (call, given) =>
        {
            // Whoever stops a robot may walk up to it next, so the command waits while the robot is still stopping.
            var work = await request(call, given);
            for (var clock = Stopwatch.StartNew(); AsJob(work).Stopping && clock.Elapsed < StopPatience;)
            {
                await Task.Delay(50, call.Cancellation);
                work = await Get(call, given);
            }

            return Show(call, work, Write);
        }, more);

    private GtgCommand DefineOnId(string name, string description, Func<ClientCall, string, Task<int>> run, string more = "")
    {
        var command = Define(
            name, description, $"gtg {Name} {name} 3fa9c1d2{more}", call => run(call, call.Parsed.GetRequiredValue(id)));
        command.Add(id);
        return command;
    }

    private async Task<int> SubmitAsync(ClientCall call, SubmitJobRequest request) =>
        Show(call, await Submit(call, request), (work, output) =>
        {
            Write(work, Terminal.Error);
            output.WriteLine(AsJob(work).Id);
        });

    private async Task<int> ShowAllAsync(ClientCall call, string noun)
    {
        var all = await ListAsync(call);
        var lines = all.Select(work => StatusText.Line(AsJob(work))).DefaultIfEmpty($"No {noun}s.");
        if (call.WantsJson)
            Terminal.WriteJson(new JsonArray([.. all.Select(work => ApiJson.Of(work))]));
        else
            Terminal.Out.WriteLine(string.Join(Environment.NewLine, lines));
        return ExitStatus.Done;
    }

    // Prints a line for each change of state or of advice, and for each twentieth of the progress.
    private async Task<int> WatchAsync(ClientCall call, string given)
    {
        static (JobState, int, string) Gist(Job job) => (job.State, (int)(job.Progress * 20), StatusText.Troubles(job));

        using var stream = Watch(call, given);
        var last = new T();
        await foreach (var work in stream.ResponseStream.ReadAllAsync(call.Cancellation))
        {
            var job = AsJob(work);
            if (Gist(job) != Gist(AsJob(last)))
                Terminal.Error.WriteLine($"{StatusText.Line(job)}  {StatusText.Troubles(job)}".TrimEnd());
            last = work;
        }

        Show(call, last, Write);
        return AsJob(last).State == JobState.Completed ? ExitStatus.Done : ExitStatus.Failed;
    }
}
