using GtgActors.Motion.Clients;
using GtgActors.Motion.Hosting;
using GtgActors.Planning;
using GtgActors.Reports.Paintings;
using GtgActors.Server;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Painting;
using GtgActors.Testing;

namespace GtgActors.Host.Commands;

/// <summary>Paints one plan on a simulated robot that starts homed, with no operator.</summary>
internal sealed record SimulatedJob(Settings Settings, SubmitJobRequest Request, Plan Plan, int Seed)
{
    /// <summary>What benchmarks time: a simulated <c>gtg paint</c> without its planning and its files.</summary>
    /// <exception cref="ServiceException">The robot did not finish, so the time that it took means nothing.</exception>
    public static async Task RehearseAsync(
        Settings settings, Planner planner, Plan plan, int seed, CancellationToken cancellation)
    {
        await using var host = new ActorHost(AkkaConfig.Lockstep, planner.Plan);
        var request = new SubmitJobRequest { Input = new PlanRequest { Name = "rehearsal" } };
        var monitor = new JobMonitor(settings.Runtime, progress: _ => { }, tell: _ => { });
        var job = await new SimulatedJob(settings, request, plan, seed)
            .PaintAsync(host, Wall.Around(settings.Robot), [], monitor, new Accuracy().Add, cancellation);
        cancellation.ThrowIfCancellationRequested();
        if (job.State != JobState.Completed)
            throw new ServiceException(
                $"The simulated job stopped at {job.Progress:0%}. {job.Advice?.What} gtg paint shows more.");
    }

    /// <param name="keep">Is given every row of telemetry, from the first knot on.</param>
    public async Task<Job> PaintAsync(
        ActorHost host, Wall wall, IEnumerable<ScheduledFault> faults, JobMonitor monitor, Action<TelemetryRow> keep,
        CancellationToken cancellation)
    {
        using var world = new SimulatedWorld(Settings, Plan.Start, Seed, wall);
        var harness = new Harness(host, Settings, world, faults);
        monitor.Start(host.System, harness.Hosts[0].Bus, new TelemetryLog(world.Robots[0].TruthAt, keep).Add);
        return await UnattendedPainting.PaintJobAsync(harness, monitor, Request, Plan, cancellation);
    }
}
