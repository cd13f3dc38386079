using GtgActors.Devices;
using GtgActors.Devices.Link;
using GtgActors.Host.Simulated;
using GtgActors.Motion;
using GtgActors.Motion.Clients;
using GtgActors.Motion.Hosting;
using GtgActors.Motion.Storage;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Painting;
using GtgActors.Simulation.Robots;

namespace GtgActors.Host.Painting;

/// <summary>
/// Paints one plan through a robot's actors. Cancelling stops the robot on its path, with the can closed.
/// </summary>
/// <param name="keepers">Each is given every sample of telemetry, from the first knot on.</param>
internal sealed class PaintSession(
    ActorHost host, Settings settings, SubmitJobRequest request, Plan plan, JobMonitor watch,
    params Action<TelemetryRow>[] keepers)
{
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(10);

    /// <summary>On the simulated robot, which starts homed at the plan's first knot. Nobody attends to it.</summary>
    public async Task<Job> SimulateAsync(
        Wall wall, int seed, IEnumerable<ScheduledFault> faults, CancellationToken cancellation)
    {
        var (x, y) = plan.Legs[0].Knots.PositionAt(0);
        using var robot = SimulatedRobot.Homed(
            settings.Robot, settings.Simulation, new Vec2 { X = x, Y = y }, seed, wall);
        var bench = new Bench(host, settings, robot, seed);
        bench.Faults.Add(faults);
        watch.Start(host.System, bench.Bus, new TelemetryLog(robot.TruthAt, keepers).Add);
        await bench.StartAsync();
        var job = await bench.AskAsync<Job>(bench.Client.Prepare(request, plan));
        await bench.RunUntilAsync(() => watch.Stops.Count > 0 || cancellation.IsCancellationRequested);
        if (watch.Stops.TryRead(out var stopped))
            return stopped;
        await bench.AskAsync<Job>(new CancelJobRequest { Id = job.Id });
        await bench.RunUntilAsync(() => watch.Stops.Count > 0);
        return await watch.Stops.ReadAsync(CancellationToken.None);
    }

    /// <summary>On a robot outside this process.</summary>
    /// <param name="askOperator">Shows what the job waits for, and says whether to go on.</param>
    public async Task<Job> PaintAsync(
        IPortAddress address, Func<Advice, Task<bool>> askOperator, CancellationToken cancellation)
    {
        var bus = new RobotBus();
        watch.Start(host.System, bus, new TelemetryLog(null, keepers).Add);
        var setup = new RobotSetup("robot", settings, address, new MemoryJobFiles(), host.Planner, new Random());
        var client = new RobotClient(host.System, setup, bus);
        var job = await client.AskAsync<Job>(client.Prepare(request, plan), CancellationToken.None);
        try
        {
            do
            {
                job = await watch.Stops.ReadAsync(cancellation);
            }
            while (job.State is JobState.Paused or JobState.WaitingForCan
                && await ResumeAsync(client, job, advice => askOperator(advice).WaitAsync(cancellation)));
            return job;
        }
        catch (OperationCanceledException)
        {
            job = await client.AskAsync<Job>(new CancelJobRequest { Id = job.Id }, CancellationToken.None);
            await ((Task)client.AskAsync<Done>(new Drain(), CancellationToken.None))
                .WaitAsync(StopPatience, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return await client.AskAsync<Job>(new GetJobRequest { Id = job.Id }, CancellationToken.None);
        }
    }

    private static async Task<bool> ResumeAsync(RobotClient client, Job job, Func<Advice, Task<bool>> askOperator)
    {
        for (var advice = job.Advice; await askOperator(advice);)
        {
            try
            {
                // Consent to go on after a change of can is no consent to clear an e-stop pressed meanwhile.
                if (advice.Cause == Cause.EmergencyStop)
                    await client.AskAsync<Done>(new ResetRequest());
                await client.AskAsync<Job>(new ResumeJobRequest { Id = job.Id });
                return true;
            }
            catch (RefusedException refused)
            {
                var status = await client.AskAsync<RobotStatus>(new GetStatusRequest());
                advice = new Advice { Cause = status.Advice?.Cause ?? advice.Cause, What = refused.Message };
            }
        }

        return false;
    }
}
