using GtgActors.Host.Service;
using GtgActors.Motion.Hosting;
using GtgActors.Planning;
using GtgActors.Simulation.Painting;

namespace GtgActors.Host.Painting;

/// <summary>
/// All of a simulated <c>gtg paint</c> but its planning and its files: the part that benchmarks time.
/// </summary>
internal static class Rehearsal
{
    /// <exception cref="ServiceException">The robot did not finish, so the time that it took means nothing.</exception>
    public static async Task RunAsync(
        Settings settings, Planner planner, Plan plan, int seed, CancellationToken cancellation)
    {
        await using var host = new ActorHost(AkkaConfig.Lockstep, planner.Plan);
        var request = new SubmitJobRequest { Input = new PlanRequest { Name = "rehearsal" } };
        var watch = new JobMonitor(settings.Runtime, progress: _ => { }, tell: _ => { });
        var job = await new PaintSession(host, settings, request, plan, watch, new Accuracy().Add)
            .SimulateAsync(Wall.Around(settings.Robot), seed, [], cancellation);
        cancellation.ThrowIfCancellationRequested();
        if (job.State != JobState.Completed)
            throw new ServiceException(
                $"The simulated job stopped at {job.Progress:0%}. {job.Advice?.What} gtg paint shows more.");
    }
}
