using Akka.Actor;
using GtgActors.Host.Simulated;
using Settings = GtgActors.Protos.Settings;

namespace GtgActors.Host.Painting;

/// <summary>Paints one mural on a simulated fleet that nobody attends to.</summary>
internal sealed class MuralSession(FleetBench bench, FleetLog log, Settings settings)
{
    private const string Id = "1";
    private const int GlanceMs = 250;

    /// <summary>Returns when the mural is over, or needs an operator. Cancelling stops robots on their paths.</summary>
    public async Task<Mural> PaintAsync(
        string name, MuralPlan plan, Action<double> progress, CancellationToken cancellation)
    {
        // Time enough for a lost robot to come back, and then for its neighbours to take over.
        var patienceMs = 1000 * (settings.Runtime.Resume.LongestOutage + settings.Murals.TakeOverAfter);
        await bench.StartAsync();
        var mural = await bench.AskAsync<Mural>(new AddMural { Id = Id, Name = name, Plan = plan });
        for (var (stirredMs, isCancelled) = (bench.TimeMs, false); !IsAtAnEnd(mural);)
        {
            isCancelled |= cancellation.IsCancellationRequested;
            mural = await GlanceAsync(isCancelled) ?? mural;
            progress(mural.Progress);
            stirredMs = Math.Max(stirredMs, log.Spells.Max(spells => spells.LastOrDefault()?.ToMs ?? 0));
            if (bench.TimeMs - stirredMs > patienceMs)
                break;
        }

        return mural;
    }

    private static bool IsAtAnEnd(Mural mural) => mural.IsOver || mural is { State: JobState.Paused, Stopping: false };

    // Null while the coordinator is down.
    private async Task<Mural?> GlanceAsync(bool cancel)
    {
        Task<object>? answer = null;
        var untilMs = bench.TimeMs + GlanceMs;
        await bench.RunUntilAsync(() =>
        {
            answer ??= bench.Queue.Ask(cancel ? new CancelMuralRequest { Id = Id } : new GetMuralRequest { Id = Id });
            return bench.TimeMs >= untilMs;
        });
        return answer!.IsCompletedSuccessfully ? await answer as Mural : null;
    }
}
