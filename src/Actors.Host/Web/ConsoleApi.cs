using System.Text;
using Grpc.Core;
using GtgActors.Files;
using GtgActors.Host.Service;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Web;

/// <summary>The part of the console's calls that is the same for one robot and for a fleet.</summary>
internal abstract class ConsoleApi(Settings settings, DataFolder data) : ConsoleService.ConsoleServiceBase
{
    protected const int MostPictured = 50;

    private const int MostFinishedListed = 20;

    private readonly string boot = Guid.NewGuid().ToString("N");

    protected static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    protected Settings Settings => settings;

    protected abstract Feed<Event> Events { get; }

    /// <summary>Holds the id of the last job that was taken off the picture.</summary>
    private string ClearedPath => Path.Combine(data.Root, "picture-cleared");

    public sealed override Task<Scene> GetScene(SceneRequest request, ServerCallContext context)
    {
        var scene = LayOut();
        scene.Alphabets.Add(new LibraryStore(data.Root).Names);
        scene.Actors.Add(FaultCatalogue.Find(FaultKind.Crash)!.Target!.Names);
        scene.MaxUploadBytes = (uint)JsonBridge.MaxUploadBytes(settings.Service);
        return Task.FromResult(scene);
    }

    public sealed override async Task<Sight> Look(LookRequest request, ServerCallContext context)
    {
        var sight = await SeeAsync(request.Robot, context);
        (sight.Boot, sight.UnixMs) = (boot, Now);
        (var events, sight.EventsFrom) = Events.Since(request.EventsFrom);
        (var vitals, sight.VitalsFrom) = VitalsOf(request.Robot)?.History.Since(request.VitalsFrom) ?? ([], 0);
        sight.Events.Add(events);
        sight.Vitals.Add(vitals);
        return sight;
    }

    public sealed override async Task<QueueView> GetQueue(QueueRequest request, ServerCallContext context)
    {
        var jobs = await ListAsync(context);
        var older = jobs.Where(job => job.IsOver).SkipLast(MostFinishedListed).Select(job => job.Id).ToHashSet();
        var view = new QueueView { Jobs = { jobs.Where(job => !older.Contains(job.Id)) } };
        var cleared = File.Exists(ClearedPath) ? await File.ReadAllTextAsync(ClearedPath) : null;
        var painted = jobs.Skip(jobs.FindIndex(job => job.Id == cleared) + 1).Where(HasLeftPaint);
        foreach (var job in painted.TakeLast(MostPictured))
        {
            if (await PaintedAsync(job, context) is { } paint)
                view.Pictured.Add(paint);
        }

        return view;
    }

    public sealed override async Task<QueueView> ClearPicture(QueueRequest request, ServerCallContext context)
    {
        try
        {
            if ((await ListAsync(context)).TakeWhile(job => job.IsOver).LastOrDefault() is { } last)
                AtomicFile.Write(ClearedPath, Encoding.UTF8.GetBytes(last.Id));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RpcException(
                new Status(StatusCode.Unavailable, $"{error.Message} Check the data folder's disk."));
        }

        return await GetQueue(request, context);
    }

    /// <summary>The scene's robots and canvas.</summary>
    protected abstract Scene LayOut();

    /// <summary>The sight's robots and work.</summary>
    protected abstract Task<Sight> SeeAsync(string chosen, ServerCallContext call);

    protected abstract VitalsLog? VitalsOf(string robot);

    /// <summary>Oldest first.</summary>
    protected abstract Task<List<Job>> ListAsync(ServerCallContext call);

    /// <summary>Null for a finished job that can no longer be drawn.</summary>
    protected abstract Task<Painted?> PaintedAsync(Job job, ServerCallContext call);

    private static bool HasLeftPaint(Job job) => job is { IsOver: true, DryRun: false, Progress: > 0 };
}
