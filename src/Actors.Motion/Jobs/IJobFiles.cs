using System.Collections.Concurrent;
using GtgActors.Protos;

namespace GtgActors.Motion.Jobs;

/// <summary>
/// Each job's input and plan, which are too large for the journal. A job resumes on the very plan that it began with.
/// Writes are durable when they return. Any thread may call.
/// </summary>
internal interface IJobFiles
{
    void Write(string job, PlanRequest request);

    void Write(string job, Plan plan);

    PlanRequest ReadRequest(string job);

    Plan ReadPlan(string job);

    void Delete(string job);
}

/// <summary>Keeps jobs for the life of the process, as a one-shot command does.</summary>
internal sealed class MemoryJobFiles : IJobFiles
{
    private readonly ConcurrentDictionary<string, PlanRequest> requests = new();
    private readonly ConcurrentDictionary<string, Plan> plans = new();

    public void Write(string job, PlanRequest request) => requests[job] = request;

    public void Write(string job, Plan plan) => plans[job] = plan;

    public PlanRequest ReadRequest(string job) => requests.GetValueOrDefault(job) ?? throw new FileNotFoundException(job);

    public Plan ReadPlan(string job) => plans.GetValueOrDefault(job) ?? throw new FileNotFoundException(job);

    public void Delete(string job)
    {
        requests.TryRemove(job, out _);
        plans.TryRemove(job, out _);
    }
}
