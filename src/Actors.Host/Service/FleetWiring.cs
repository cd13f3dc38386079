using Akka.Actor;
using GtgActors.Devices.Link;
using GtgActors.Host.Clustering;
using GtgActors.Motion;
using GtgActors.Motion.Storage;
using GtgActors.Murals.Coordination;
using GtgActors.Murals.Robots;
using GtgActors.Murals.Walls;
using GtgActors.Planning;
using GtgActors.Planning.Artwork.LibraryFiles;
using Settings = GtgActors.Protos.Settings;

namespace GtgActors.Host.Service;

/// <summary>This process's part of a fleet: all of it, or one node of a cluster.</summary>
/// <param name="Links">By name, the robots that this process runs.</param>
/// <param name="Node">Null when the whole fleet is in this process.</param>
internal sealed record FleetPart(Fleet Fleet, IReadOnlyDictionary<string, IPortAddress> Links, ClusterNode? Node);

/// <summary>Starts the actors of a <see cref="FleetPart"/>.</summary>
internal static class FleetWiring
{
    private const string OnlyNode = "local";

    private static readonly TimeSpan QueuePatience = TimeSpan.FromSeconds(30);

    public static (RobotDirectory Crew, MuralDesk Murals) Start(
        ActorSystem system, Settings settings, FleetPart part, DataFolder data, CancellationToken stopping)
    {
        var (fleet, node, libraries) = (part.Fleet, part.Node, new LibraryStore(data.Root));
        var queue = system.ActorOf(
            node?.RelayProps() ?? MuralQueueActor.PropsFor(new MuralSetup(settings, fleet.Wall, OnlyNode)),
            MuralQueueActor.Name);
        var stations = new List<LocalRobot>();
        foreach (var (frame, own) in fleet.Wall.Frames.Zip(fleet.Robots))
        {
            if (!part.Links.TryGetValue(frame.Name, out var link))
                continue;
            var planner = system.ActorOf(
                PlannerActor.PropsFor(new Planner(own, libraries).Plan), $"{PlannerActor.Name}-{frame.Name}");
            var files = new FolderJobFiles(data.JobsPathOf(frame.Name));
            var setup = new RobotSetup($"robot-{frame.Name}", own, link, files, planner, new Random())
            {
                IsInFleet = true,
                LogPrefix = node is null ? $"{frame.Name}/" : "",
            };
            var robot = new LocalRobot(system, frame.Name, setup, new RobotMonitor());
            robot.Door = system.ActorOf(
                AgentActor.PropsFor(new AgentSetup(frame, node?.Name ?? OnlyNode, robot.Robot, queue)),
                $"{AgentActor.Name}-{frame.Name}");
            stations.Add(robot);
        }

        var robots = new RobotDirectory([.. fleet.Wall.Frames.Select(frame => frame.Name)], stations, node, stopping);
        Asker ask = node is null ? (request, token) => queue.TryAsk(request, QueuePatience, token) : node.AskQueueAsync;
        return (robots, new MuralDesk(fleet, libraries, robots, ask));
    }
}
