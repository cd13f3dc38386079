using System.Collections.Concurrent;
using Akka.Actor;
using GtgActors.Configuration;
using GtgActors.Devices;
using GtgActors.Devices.Link;
using GtgActors.Motion;
using GtgActors.Motion.Clients;
using GtgActors.Motion.Jobs;
using GtgActors.Motion.Storage;
using GtgActors.Motion.Supervision;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Simulation.Painting;
using GtgActors.Testing;
using GtgActors.Testing.Paced;
using static GtgActors.Hosting.InnerProjects;

namespace GtgActors.Hosting;

/// <summary>The robots of one actor system. It starts each, and has the system's shutdown stop it.</summary>
internal sealed class HostedRobots(ActorSystem system) : IExtension
{
    private readonly ConcurrentDictionary<string, GtgRobot> robots = new();

    public static HostedRobots Of(ActorSystem system) => system.WithExtension<HostedRobots, Provider>();

    public GtgRobot Find(string name) => robots.GetValueOrDefault(name) ?? throw Refused.NotFound(
        $"There is no robot '{name}'. Add it with WithGtgRobot, and start the host first.").ToException();

    /// <summary>Returns once the robot has read its journal.</summary>
    public async Task StartAsync(GtgRobotOptions options)
    {
        var name = CheckedName(options.Name);
        if (options is { Link: not null, Rig: not null })
            throw BadInput("Rig is for a simulated robot. Leave out Rig or Link.");
        var settings = Call(() => SettingsFile.Load(RigChoice.Parse(options.Rig), options.SettingsFiles));
        var files = options.KeepJobsInMemory ? new MemoryJobFiles() : DurableJobs.Open(system, options.DataFolder);
        var address = options.Link is { } link ? AddressOf(link) : Simulate(settings, options.SimulationSpeed);
        var plan = PlanFunctionOf(new Planner(settings, new LibraryStore(options.DataFolder ?? "")));

        var supervisor = system.ActorOf(Props.Create(() => new HostedSupervisor()), $"gtg-{name}");
        var plannerActor = await HostedSupervisor
            .StartChildAsync(supervisor, PlannerActor.PropsFor(plan), PlannerActor.Name).ConfigureAwait(false);
        var setup = new RobotSetup(name, settings, address, files, plannerActor, new Random())
        {
            KeepsJobsInMemory = options.KeepJobsInMemory,
            LogPrefix = name == GtgRobotOptions.DefaultName ? "" : $"{name}/",
        };
        var bus = new RobotBus();
        var journalOpened = JournalOpenedAsync(bus);
        var robotActor = await HostedSupervisor
            .StartChildAsync(supervisor, RobotActor.PropsFor(bus, setup), "robot").ConfigureAwait(false);
        if (await journalOpened.ConfigureAwait(false) is { Health: not Health.Ok } jobs)
        {
            system.Stop(supervisor);
            throw Refused.Unavailable(
                $"The robot '{name}' cannot start. {jobs.Detail} No job was deleted. Check that the journal, the "
                + "robot's name and its data folder are the ones that were used together before.").ToException();
        }

        var client = new RobotClient(system, setup, bus, robotActor);

        // This is the first phase, so the journal and whatever else the robot needs are still there.
        CoordinatedShutdown.Get(system).AddTask(
            CoordinatedShutdown.PhaseBeforeServiceUnbind, $"gtg-drain-{name}", () => DrainAsync(client));
        robots[name] = new GtgRobot(client, system.WhenTerminated);
    }

    private static IPortAddress AddressOf(string link) => PortAddress.Parse(link)
        ?? throw BadInput($"The link '{link}' is neither serial:PATH nor tcp://HOST:PORT.");

    private static PlanFunction PlanFunctionOf(Planner planner) => (request, progress, cancellation) =>
        InInvariantCulture(() => planner.Plan(request, progress, cancellation));

    private static async Task<Akka.Done> DrainAsync(RobotClient robot)
    {
        await robot.DrainAsync().ConfigureAwait(false);
        return Akka.Done.Instance;
    }

    private string CheckedName(string name)
    {
        if (string.IsNullOrEmpty(name) || !name.All(each => char.IsAsciiLetterOrDigit(each) || each is '-' or '_'))
            throw BadInput($"'{name}' cannot name a robot. Use ASCII letters, digits, '-' and '_'.");
        return robots.ContainsKey(name) ? throw BadInput($"Two robots are named '{name}'. Rename one.") : name;
    }

    private PacedRobot Simulate(Settings settings, double speed)
    {
        if (speed is not (>= 0.1 and <= 10_000))
            throw BadInput($"SimulationSpeed is {speed}. It must be from 0.1 to 10000.");

        // Nobody sees the paint, so the wall is one pixel.
        var wall = new Wall(0, 0, Wall.PixelSize, Wall.PixelSize);
        var world = Call(() => new SimulatedWorld(settings, settings.Robot.Home, seed: 1, wall));
        var simulation = new LiveSimulation(world, faults: [], speed);
        system.RegisterOnTermination(simulation.Dispose);
        return simulation.Robots[0];
    }

    /// <summary>The first report of the jobs actor: that it has read its journal, or why it cannot.</summary>
    private async Task<Device> JournalOpenedAsync(RobotBus bus)
    {
        var report = new TaskCompletionSource<Device>(TaskCreationOptions.RunContinuationsAsynchronously);
        var listener = BusListener.Start(system, bus, list =>
        {
            var jobs = ((DeviceList)list).Devices.First(device => device.Name == JobsActor.Name);
            if (jobs.Health != Health.Standby)
                report.TrySetResult(jobs);
        }, typeof(DeviceList));
        system.RegisterOnTermination(() => report.TrySetCanceled());
        var first = await report.Task.ConfigureAwait(false);
        system.Stop(listener);
        return first;
    }

    private sealed class Provider : ExtensionIdProvider<HostedRobots>
    {
        public override HostedRobots CreateExtension(ExtendedActorSystem system) => new(system);
    }
}
