using Akka.Configuration;
using GtgActors.Devices;
using GtgActors.Host.Simulated;
using GtgActors.Motion.Hosting;
using GtgActors.Simulation;
using GtgActors.Simulation.Checking;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Painting;
using GtgActors.Simulation.Robots;

namespace GtgActors.Host.Chaos;

/// <summary>One schedule, through the real actors and firmware, with an operator at hand.</summary>
internal sealed class Trial(Settings settings, TrialJobs jobs, FaultSchedule schedule)
{
    // From the start of the last fault. It allows for a homing and several restarts after each of the others.
    private const int PatienceMs = 150_000;

    private static readonly Config Akka = AkkaConfig.Lockstep;

    /// <param name="undisturbed">What to hold the paint against.</param>
    /// <param name="watch">Called each millisecond, on the actors' thread.</param>
    public async Task<TrialOutcome> RunAsync(Paintwork undisturbed, Action<Bench>? watch, CancellationToken cancellation)
    {
        // The checkers follow the nozzle, so the paint need not be drawn: this wall is one pixel.
        var wall = new Wall(0, 0, Wall.PixelSize, Wall.PixelSize);
        var (x, y) = jobs.Gem.Plan.Legs[0].Knots.PositionAt(0);
        using var robot = SimulatedRobot.Homed(
            settings.Robot, settings.Simulation, new Vec2 { X = x, Y = y }, schedule.Seed, wall);
        var (log, truths) = (new TrialLog(robot), new List<Truth>());
        await using var host = new ActorHost(
            Akka, (request, _, _) => (request.Name == jobs.Gem.Request.Name ? jobs.Gem : jobs.Tag).Plan);
        var bench = new Bench(host, settings, robot, schedule.Seed);
        bench.Faults.Add(schedule.Faults);
        bench.Faults.Struck += fault => log.Struck(fault, (robot.TimeMs - bench.Faults.FirstKnotMs!.Value) / 1000.0);
        BusListener.Start(host.System, bench.Bus, log.Hear, TrialLog.Hears);
        await bench.StartAsync();

        var person = new ScriptedOperator(bench, schedule, jobs, log);
        var deadlineMs = robot.TimeMs + PatienceMs + (1000 * schedule.Faults.Select(EndOf).DefaultIfEmpty().Max());
        var run = bench.RunUntilAsync(() =>
        {
            truths.Add(robot.Now);
            log.See(truths[^1]);
            watch?.Invoke(bench);
            person.Tick();
            return person.IsDone || robot.TimeMs > deadlineMs || cancellation.IsCancellationRequested;
        });
        try
        {
            await run;
        }
        catch (TimeoutException livelock)
        {
            // The jobs are unfinished, so the checker of progress fails the trial.
            log.Hear(new Event { Device = "host", Text = livelock.Message });
        }

        cancellation.ThrowIfCancellationRequested();
        var evidence = person.Testify(
            new Evidence(settings.Robot, settings.Simulation, truths, undisturbed) { Struck = [.. log.Fired] });
        return new TrialOutcome(schedule, evidence, log, bench.Faults.FirstKnotMs ?? truths[0].TimeMs);
    }

    // A fault that lasts for minutes is one for the operator to find. Both are bounded, as every tick is kept.
    public static double EndOf(ScheduledFault scheduled) =>
        Math.Min(scheduled.Time, PatienceMs / 1000)
            + (FaultCatalogue.LengthOf(scheduled.Fault) is var length and <= 120 ? length : 0);
}
