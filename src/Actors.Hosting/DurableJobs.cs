using Akka.Actor;
using Akka.Persistence;
using Akka.Persistence.Journal;
using Akka.Persistence.Snapshot;
using GtgActors.Motion.Storage;
using static GtgActors.Hosting.InnerProjects;

namespace GtgActors.Hosting;

/// <summary>
/// A job outlives the process only if its plan is in a folder and its queue is in a durable journal. This refuses an
/// application that has one without the other.
/// </summary>
internal static class DurableJobs
{
    private const string Otherwise = "or set KeepJobsInMemory if jobs may be lost when the application ends.";

    /// <summary>Returns the job files of a folder, which stays locked until the system ends.</summary>
    public static IJobFiles Open(ActorSystem system, string? dataFolder)
    {
        if (string.IsNullOrEmpty(dataFolder))
            throw BadInput($"The robot has nowhere to keep its jobs' plans. Give it a DataFolder, {Otherwise}");
        if (DefaultPluginIs<MemoryJournal>(system, "journal"))
            throw BadInput($"The application's journal is in memory. Configure a durable one, {Otherwise}");

        // The entries before a snapshot are deleted, so the journal alone does not hold the queue.
        if (DefaultPluginIs<MemorySnapshotStore>(system, "snapshot-store"))
            throw BadInput($"The application's snapshots are in memory. Configure a durable store, {Otherwise}");
        try
        {
            // It is the lock that gtg serve takes, so neither can use a folder while the other does.
            var root = Directory.CreateDirectory(dataFolder).FullName;
            var held = File.Open(Path.Combine(root, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            ((ExtendedActorSystem)system).SystemActorOf(Props.Create(() => new LockHolder(held)));
            return new FolderJobFiles(Path.Combine(root, "jobs"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refused.Unavailable(
                $"The data folder {dataFolder} cannot be used: {error.Message} Each robot needs one of its own.")
                .ToException();
        }
    }

    private static bool DefaultPluginIs<T>(ActorSystem system, string kind)
    {
        var config = system.Settings.Config.WithFallback(Persistence.DefaultConfig());
        var plugin = config.GetString($"akka.persistence.{kind}.plugin");
        return config.GetString($"{plugin}.class") is { } name && typeof(T).IsAssignableFrom(Type.GetType(name));
    }

    // System actors stop after the robot's actors and before WhenTerminated completes, so an application can start
    // again at once. A callback of RegisterOnTermination may run later than that.
    private sealed class LockHolder(FileStream held) : UntypedActor
    {
        protected override void OnReceive(object message) => Unhandled(message);

        protected override void PostStop() => held.Dispose();
    }
}
