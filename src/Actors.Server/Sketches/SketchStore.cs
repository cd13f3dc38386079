using Google.Protobuf;
using GtgActors.Files;
using GtgActors.Motion.Storage;
using Serilog;

namespace GtgActors.Server.Sketches;

/// <summary>
/// Wraps a robot's job files and keeps a sketch of each plan, so that the console can draw a job whose plan is gone.
/// A sketch is only a picture: failing to store or read one never fails a job.
/// </summary>
internal sealed class SketchStore(IJobFiles files, string dataFolder, RobotSpec robot) : IJobFiles
{
    public const int MostSketches = 200;

    private const int MostBytes = 64 * InputFile.Megabyte;

    private readonly string folder = Path.Combine(dataFolder, "sketches");

    public IEnumerable<string> Confirmed => files.Confirmed;

    public void Write(string job, PlanRequest request) => files.Write(job, request);

    public void Write(string job, Plan plan)
    {
        files.Write(job, plan);
        Keep(job, SketchBuilder.Of(plan, robot));
    }

    public PlanRequest ReadRequest(string job) => files.ReadRequest(job);

    public Plan ReadPlan(string job) => files.ReadPlan(job);

    public void Confirm(string job) => files.Confirm(job);

    public void Delete(string job) => files.Delete(job);

    public bool Has(string job) => File.Exists(PathOf(job));

    /// <summary>The stored sketch, or else a new one from the plan; null when both are gone.</summary>
    public Sketch? Read(string job) =>
        IfPossible(() => Has(job) ? Sketch.Parser.ParseFrom(File.ReadAllBytes(PathOf(job))) : null)
        ?? IfPossible(() => Keep(job, SketchBuilder.Of(files.ReadPlan(job), robot)));

    private static Sketch? IfPossible(Func<Sketch?> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InputException)
        {
            Log.Warning("The console's picture will lack a job: {Cause}", error.Message);
            return null;
        }
    }

    private Sketch Keep(string job, Sketch sketch) => IfPossible(() =>
    {
        var older = Directory.CreateDirectory(folder).GetFiles();
        var bytes = sketch.ToByteArray();
        var count = 1;
        long size = bytes.Length;
        foreach (var file in older.OrderByDescending(file => file.LastWriteTimeUtc))
        {
            if (++count > MostSketches || (size += file.Length) > MostBytes)
                file.Delete();
        }

        AtomicFile.Write(PathOf(job), bytes);
        return sketch;
    }) ?? sketch;

    private string PathOf(string job) => Path.Combine(folder, $"{job}.pb");
}
