using Akka.Actor;
using Google.Protobuf;
using GtgActors.Motion.Clients;

namespace GtgActors.Testing;

/// <summary>
/// Paints one job or one mural in a harness with no operator. Each method returns when the work is over, or when it
/// needs an operator. Cancelling stops the robots on their paths.
/// </summary>
public static class UnattendedPainting
{
    private const string MuralId = "1";
    private const int PollMs = 250;

    /// <param name="monitor">Already listening to the robot's bus.</param>
    public static async Task<Job> PaintJobAsync(
        Harness harness, JobMonitor monitor, SubmitJobRequest request, Plan plan, CancellationToken cancellation)
    {
        await harness.StartAsync();
        var job = await harness.AskAsync<Job>(harness.Hosts[0].Client.Prepare(request, plan));
        await harness.RunUntilAsync(() => monitor.Stops.Count > 0 || cancellation.IsCancellationRequested);
        if (monitor.Stops.Count == 0)
        {
            await harness.AskAsync<Job>(new CancelJobRequest { Id = job.Id });
            await harness.RunUntilAsync(() => monitor.Stops.Count > 0);
        }

        return await monitor.Stops.ReadAsync(CancellationToken.None);
    }

    public static async Task<Mural> PaintMuralAsync(
        Harness harness, HarnessLog log, RobotSettings settings, string name, MuralPlan plan, Action<double> progress,
        CancellationToken cancellation)
    {
        // Time enough for a lost robot to come back, and then for its neighbours to take over.
        var patienceMs = 1000 * (settings.Runtime.Resume.LongestOutage + settings.Murals.TakeOverAfter);
        await harness.StartAsync();
        var mural = await harness.AskAsync<Mural>(new AddMural { Id = MuralId, Name = name, Plan = plan });
        var lastMotionMs = harness.TimeMs;
        while (mural is not ({ IsOver: true } or { State: JobState.Paused, Stopping: false })
            && harness.TimeMs - lastMotionMs <= patienceMs)
        {
            mural = await PollAsync(harness, cancellation.IsCancellationRequested) ?? mural;
            progress(mural.Progress);
            lastMotionMs = Math.Max(lastMotionMs, log.Periods.Max(periods => periods.LastOrDefault()?.ToMs ?? 0));
        }

        return mural;
    }

    // Returns null while the coordinator is down.
    private static async Task<Mural?> PollAsync(Harness harness, bool cancel)
    {
        IMessage request = cancel ? new CancelMuralRequest { Id = MuralId } : new GetMuralRequest { Id = MuralId };
        Task<object>? answer = null;
        var untilMs = harness.TimeMs + PollMs;
        await harness.RunUntilAsync(() =>
        {
            answer ??= harness.Queue.Ask(request);
            return harness.TimeMs >= untilMs;
        });
        return answer!.IsCompletedSuccessfully ? await answer as Mural : null;
    }
}
