using System.Collections.Concurrent;

namespace GtgActors.Motion.Storage;

/// <summary>
/// Each job's input and plan, which are too large for the journal. A job resumes on the very plan that it began with.
/// Writes are durable when they return. Any thread may call.
/// </summary>
public interface IJobFiles
{
    /// <summary>The jobs that the journal must know of.</summary>
    IEnumerable<string> Confirmed { get; }

    void Write(string job, PlanRequest request);

    void Write(string job, Plan plan);

    PlanRequest ReadRequest(string job);

    Plan ReadPlan(string job);

    /// <summary>Notes that the journal holds the job, so that its loss can be detected. It never throws.</summary>
    void Confirm(string job);

    /// <summary>Deletes a job's files. It never throws.</summary>
    void Delete(string job);
}

/// <summary>Keeps jobs for the life of the process, as a one-shot command does.</summary>
public sealed class MemoryJobFiles : IJobFiles
{
    private readonly ConcurrentDictionary<string, PlanRequest> requests = new();
    private readonly ConcurrentDictionary<string, Plan> plans = new();
    private readonly ConcurrentDictionary<string, bool> confirmed = new();

    public IEnumerable<string> Confirmed => confirmed.Keys;

    public void Write(string job, PlanRequest request) => requests[job] = request;

    public void Write(string job, Plan plan) => plans[job] = plan;

    public PlanRequest ReadRequest(string job) =>
        requests.GetValueOrDefault(job) ?? throw new FileNotFoundException(job);

    public Plan ReadPlan(string job) => plans.GetValueOrDefault(job) ?? throw new FileNotFoundException(job);

    public void Confirm(string job) => confirmed[job] = true;

    public void Delete(string job)
    {
        requests.TryRemove(job, out _);
        plans.TryRemove(job, out _);
        confirmed.TryRemove(job, out _);
    }
}
