using Akka.Actor;
using GtgActors.Devices.Link;
using GtgActors.Motion;
using GtgActors.Motion.Storage;
using GtgActors.Murals.Coordination;
using GtgActors.Murals.Robots;
using GtgActors.Murals.Walls;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using GtgActors.Server.Calibrations;
using GtgActors.Server.Clustering;
using GtgActors.Server.Queues;
using GtgActors.Server.Robots;
using GtgActors.Server.Sketches;
using GtgActors.Server.Storage;

namespace GtgActors.Server.Hosting;

/// <summary>Starts the actors of a <see cref="Deployment"/>, and puts the right queue in front of them.</summary>
internal sealed class ServiceActors(
    ActorSystem system, RobotSettings settings, DataFolder data, CancellationToken stopping)
{
    private const string OnlyNode = "local";
    private static readonly TimeSpan QueuePatience = TimeSpan.FromSeconds(30);

    private readonly LibraryStore libraries = new(data.Root);
    private int planners;

    /// <param name="node">Null unless this process is a node of a cluster.</param>
    public Backend Start(Deployment deployment, ClusterNode? node) => deployment.Fleet is { } fleet
        ? StartFleet(fleet, deployment.Links, node)
        : StartRobot(deployment);

    private Backend StartRobot(Deployment deployment)
    {
        const string Name = Deployment.OnlyRobot;
        var sketches = new SketchStore(new FolderJobFiles(data.JobsPath), data.Root, settings.Robot);
        var setup = SetupOf(Name, settings, deployment.Links[Name], sketches);
        var robot = new LocalRobot(system, Name, setup, StartPlanner);
        var robots = new RobotDirectory([Name], [robot], askRemote: null, stopping);
        var calibration = new CalibrationRunner(robot, deployment.Calibrations!, deployment.TapedLengths);
        return new Backend(robots, new RobotQueue(system, robots, sketches), Murals: null, calibration);
    }

    private Backend StartFleet(Fleet fleet, IReadOnlyDictionary<string, IPortAddress> links, ClusterNode? node)
    {
        var queue = system.ActorOf(
            node?.RelayProps() ?? MuralQueueActor.PropsFor(new MuralSetup(settings, fleet.Wall, OnlyNode)),
            MuralQueueActor.Name);
        var here = new List<LocalRobot>();
        foreach (var (frame, own) in fleet.Wall.Frames.Zip(fleet.Robots))
        {
            if (!links.TryGetValue(frame.Name, out var link))
                continue;
            var files = new FolderJobFiles(data.JobsPathOf(frame.Name));
            var setup = SetupOf($"robot-{frame.Name}", own, link, files) with
            {
                IsInFleet = true,
                LogPrefix = node is null ? $"{frame.Name}/" : "",
            };
            here.Add(new LocalRobot(system, frame.Name, setup, StartPlanner, client => system.ActorOf(
                AgentActor.PropsFor(new AgentSetup(frame, node?.Name ?? OnlyNode, client, queue)),
                $"{AgentActor.Name}-{frame.Name}")));
        }

        var names = fleet.Wall.Frames.Select(frame => frame.Name).ToList();
        var robots = new RobotDirectory(names, here, node is null ? null : node.AskRobotAsync, stopping);
        Asker ask = node is null ? (request, token) => queue.TryAsk(request, QueuePatience, token) : node.AskQueueAsync;
        var murals = new MuralClient(fleet, libraries, robots, ask);
        return new Backend(robots, new FleetQueue(settings, fleet, robots, murals, stopping), murals);
    }

    private RobotSetup SetupOf(string name, RobotSettings own, IPortAddress link, IJobFiles files) =>
        new(name, own, link, files, StartPlanner(own), new Random());

    private IActorRef StartPlanner(RobotSettings own) => system.ActorOf(
        PlannerActor.PropsFor(new Planner(own, libraries).Plan), $"{PlannerActor.Name}-{++planners}");
}
