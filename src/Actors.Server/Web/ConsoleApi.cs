using System.Text;
using Grpc.Core;
using GtgActors.Files;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Server.Api;
using GtgActors.Server.Queues;
using GtgActors.Server.Storage;
using GtgActors.Simulation.Faults;

namespace GtgActors.Server.Web;

/// <summary>The calls that only the console makes, for one robot or for a fleet.</summary>
internal sealed class ConsoleApi(ServiceSettings settings, DataFolder data, Gateway gateway)
    : ConsoleService.ConsoleServiceBase
{
    private const int MostPictured = 50;
    private const int MostFinishedListed = 20;

    private readonly string boot = Guid.NewGuid().ToString("N");

    /// <summary>Holds the id of the last job that was taken off the picture.</summary>
    private string ClearedPath => Path.Combine(data.Root, "picture-cleared");

    public override Task<Scene> GetScene(SceneRequest request, ServerCallContext context) =>
        gateway.CallQueueAsync(context, (queue, _) =>
        {
            var scene = queue.DescribeScene();
            scene.Alphabets.Add(new LibraryStore(data.Root).Names);
            scene.Actors.Add(FaultCatalogue.Find(FaultKind.Crash)!.Target!.Names);
            scene.MaxUploadBytes = (uint)JsonBridge.MaxUploadBytes(settings);
            return Task.FromResult(scene);
        });

    public override Task<ConsoleState> Look(LookRequest request, ServerCallContext context) =>
        gateway.CallQueueAsync(context, async (queue, caller) =>
        {
            var state = await queue.LookAsync(caller with { Robot = request.Robot });
            state.Boot = boot;
            state.UnixMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
            (var events, state.EventsFrom) = queue.Events.Since(request.EventsFrom);
            (var vitals, state.VitalsFrom) = queue.VitalsOf(request.Robot)?.History.Since(request.VitalsFrom) ?? ([], 0);
            state.Events.Add(events);
            state.Vitals.Add(vitals);
            return state;
        });

    public override Task<Proposal> Preview(PlanRequest request, ServerCallContext context) =>
        gateway.CallQueueAsync(context, (queue, caller) => queue.PreviewAsync(request, caller));

    public override Task<Sketch> GetSketch(GetJobRequest request, ServerCallContext context) =>
        gateway.CallQueueAsync(context, (queue, caller) => queue.SketchAsync(request.Id, caller));

    public override Task<QueueView> GetQueue(QueueRequest request, ServerCallContext context) =>
        gateway.CallQueueAsync(context, ViewAsync);

    public override Task<QueueView> ClearPicture(QueueRequest request, ServerCallContext context) =>
        gateway.CallQueueAsync(context, async (queue, caller) =>
        {
            try
            {
                if ((await queue.ListAsync(caller)).TakeWhile(job => job.IsOver).LastOrDefault() is { } last)
                    AtomicFile.Write(ClearedPath, Encoding.UTF8.GetBytes(last.Id));
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw Refused.Unavailable($"{error.Message} Check the data folder's disk.").ToException();
            }

            return await ViewAsync(queue, caller);
        });

    private static bool HasLeftPaint(Job job) => job is { IsOver: true, DryRun: false, Progress: > 0 };

    private async Task<QueueView> ViewAsync(IJobQueue queue, Caller caller)
    {
        var jobs = await queue.ListAsync(caller);

        // A fleet's console shows murals, and not the steps that this node's robot makes of them.
        if (queue is FleetQueue)
            jobs.RemoveAll(job => job.Leased);
        var older = jobs.Where(job => job.IsOver).SkipLast(MostFinishedListed).Select(job => job.Id).ToHashSet();
        var view = new QueueView { Jobs = { jobs.Where(job => !older.Contains(job.Id)) } };
        var cleared = File.Exists(ClearedPath) ? await File.ReadAllTextAsync(ClearedPath) : null;
        var painted = jobs.Skip(jobs.FindIndex(job => job.Id == cleared) + 1).Where(HasLeftPaint);
        foreach (var job in painted.TakeLast(MostPictured))
        {
            if (await queue.PaintedAsync(job, caller) is { } paint)
                view.Pictured.Add(paint);
        }

        return view;
    }
}
