using System.Runtime.InteropServices;
using System.Text;
using Google.Protobuf;
using GtgActors.Files;
using GtgActors.Planning.Plans;
using Microsoft.Win32.SafeHandles;

namespace GtgActors.Motion.Storage;

/// <summary>A folder for each unfinished job, with its <c>request.pb</c> and its <c>plan.pb</c>.</summary>
public sealed class FolderJobFiles(string root) : IJobFiles
{
    private const string RequestName = "request.pb";
    private const string PlanName = "plan.pb";
    private const string ConfirmedName = "acknowledged";

    public IEnumerable<string> Confirmed => Directory.Exists(root)
        ? new DirectoryInfo(root).GetDirectories().Select(job => job.Name)
            .Where(job => File.Exists(PathOf(job, ConfirmedName)))
        : [];

    public void Write(string job, PlanRequest request) => Write(job, RequestName, request.ToByteArray());

    public void Write(string job, Plan plan) => Write(job, PlanName, PlanFile.ToBytes(plan));

    public Plan ReadPlan(string job) => PlanFile.Read(InputFile.Read(PathOf(job, PlanName), PlanFile.MaxBytes));

    public PlanRequest ReadRequest(string job) =>
        PlanRequest.Parser.ParseFrom(File.ReadAllBytes(PathOf(job, RequestName)));

    public void Confirm(string job) => IfPossible(() => File.WriteAllBytes(PathOf(job, ConfirmedName), []));

    public void Delete(string job) => IfPossible(() => Directory.Delete(Path.Combine(root, job), recursive: true));

    private static void IfPossible(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A file that is left over or unmarked does no harm, since the journal decides which jobs exist.
        }
    }

    // A new file survives a power cut only once its folder is flushed too, and .NET will not open a folder.
    private static void Flush(string folder)
    {
        if (OperatingSystem.IsWindows()
            || Open(Encoding.UTF8.GetBytes(folder + '\0'), 0) is not (>= 0 and var descriptor))
            return;
        using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.FlushToDisk(handle);
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    private void Write(string job, string name, byte[] bytes)
    {
        var folder = Directory.CreateDirectory(Path.Combine(root, job)).FullName;
        AtomicFile.Write(PathOf(job, name), bytes);
        Flush(folder);
        Flush(root);
    }

    private string PathOf(string job, string name) => Path.Combine(root, job, name);
}
