using System.Text;
using Grpc.Core;
using GtgActors.Files;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Server.Api;
using GtgActors.Server.Robots;
using GtgActors.Server.Storage;
using GtgActors.Simulation.Faults;

namespace GtgActors.Server.Web;

/// <summary>The calls that only the console makes, for one robot or for a fleet.</summary>
/// <param name="describeScene">Needs no actors, so that a page can sign in while they are still starting.</param>
internal sealed class ConsoleApi(ServiceSettings settings, DataFolder data, Gateway gateway, Func<Scene> describeScene)
    : ConsoleService.ConsoleServiceBase
{
    private const int MostPictured = 50;
    private const int MostFinishedListed = 20;

    private readonly string boot = Guid.NewGuid().ToString("N");

    /// <summary>Holds the id of the last job that was taken off the picture.</summary>
    private string ClearedPath => Path.Combine(data.Root, "picture-cleared");

    public override Task<Scene> GetScene(SceneRequest request, ServerCallContext context)
    {
        var scene = describeScene();
        scene.Alphabets.Add(new LibraryStore(data.Root).Names);
        scene.Actors.Add(FaultCatalogue.Find(FaultKind.Crash)!.Target!.Names);
        scene.MaxUploadBytes = (uint)JsonBridge.MaxUploadBytes(settings);
        return Task.FromResult(scene);
    }

    public override async Task<ConsoleState> Look(LookRequest request, ServerCallContext context)
    {
        var queue = gateway.Queue;
        var state = await queue.LookAsync(new Caller(request.Robot, context.CancellationToken));
        state.Boot = boot;
        state.CalibrationRevision = gateway.Backend?.Calibration?.Revision ?? 0;
        state.UnixMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        (var events, state.EventsFrom) = queue.Events.Since(request.EventsFrom);
        (var vitals, state.VitalsFrom) = queue.VitalsOf(request.Robot)?.History.Since(request.VitalsFrom) ?? ([], 0);
        state.Events.Add(events);
        state.Vitals.Add(vitals);
        return state;
    }

    public override Task<Proposal> Preview(PlanRequest request, ServerCallContext context) =>
        gateway.Queue.PreviewAsync(request, Caller.Of(context));

    public override Task<Sketch> GetSketch(GetJobRequest request, ServerCallContext context) =>
        gateway.Queue.SketchAsync(request.Id, Caller.Of(context));

    public override async Task<QueueView> ClearPicture(QueueRequest request, ServerCallContext context)
    {
        try
        {
            if ((await ListAsync(context)).TakeWhile(job => job.IsOver).LastOrDefault() is { } last)
                AtomicFile.Write(ClearedPath, Encoding.UTF8.GetBytes(last.Id));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refused.Unavailable($"{error.Message} Check the data folder's disk.").ToException();
        }

        return await GetQueue(request, context);
    }

    public override async Task<QueueView> GetQueue(QueueRequest request, ServerCallContext context)
    {
        var jobs = await ListAsync(context);
        var older = jobs.Where(job => job.IsOver).SkipLast(MostFinishedListed).Select(job => job.Id).ToHashSet();
        var view = new QueueView { Jobs = { jobs.Where(job => !older.Contains(job.Id)) } };
        var cleared = File.Exists(ClearedPath) ? await File.ReadAllTextAsync(ClearedPath) : null;
        var painted = jobs.Skip(jobs.FindIndex(job => job.Id == cleared) + 1).Where(HasLeftPaint);
        foreach (var job in painted.TakeLast(MostPictured))
        {
            if (await gateway.Queue.PaintedAsync(job, Caller.Of(context)) is { } paint)
                view.Pictured.Add(paint);
        }

        return view;
    }

    private static bool HasLeftPaint(Job job) => job is { IsOver: true, DryRun: false, Progress: > 0 };

    // A fleet's console shows murals, and not the steps of them that this node's robot runs as jobs.
    private async Task<List<Job>> ListAsync(ServerCallContext call) =>
        (await gateway.Queue.ListAsync(new Caller(Robot: null, call.CancellationToken))).FindAll(job => !job.Leased);
}
