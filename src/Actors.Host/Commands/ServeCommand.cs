using GtgActors.Devices.Link;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Murals.Walls;
using GtgActors.Reports.Paintings;
using GtgActors.Server.Calibrations;
using GtgActors.Server.Clustering;
using GtgActors.Server.Hosting;
using GtgActors.Server.Security;
using GtgActors.Server.Storage;
using GtgActors.Testing;
using GtgActors.Testing.Paced;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg serve</c>: one robot, a simulated fleet or a node of a cluster, as a service.</summary>
internal static class ServeCommand
{
    private static readonly Option<string> Name = Text(
        "--name", "ROBOT", "In a cluster, the robot of the wall that this node runs.");
    private static readonly Option<int?> Port = Value<int?>(
        "--port", "N", "HTTP is on this port and gRPC on the next (default: 8640).");

    public static Command Create() => new GtgCommand(
            "serve", "Run a robot as a service with a durable job queue, or a fleet with a queue of murals.",
            "gtg serve",
            "gtg serve --link serial:/dev/ttyACM0 --config robot.conf",
            "gtg serve --robots 3",
            "gtg serve --wall wall.conf --name left --link serial:/dev/ttyACM0 --config node.conf")
        .With([DataOption, Port, RobotOptions.Link, ConfigOption, RobotOption, .. RobotOptions.OfLiveSimulation])
        .With([.. WallOptions.All, Name])
        .Runs(RunAsync);

    private static async Task<int> RunAsync(CommandRun run)
    {
        var settings = run.LoadSettings();
        if (run.Get(Port) is { } port)
            settings.Service.Port = (uint)Port.InRange(port, 1, ushort.MaxValue - 1);
        var address = RobotOptions.Address(run, settings.Service.Link);
        var robots = WallOptions.Fleet(run, settings);
        var fleet = robots?.Fleet;
        var node = NodeOf(run, settings, fleet, address);
        var isSimulated = address is null && node is null;
        if (!isSimulated
            && run.FirstGiven(RigOption, RobotOptions.Speed, RobotOptions.Faults, RobotOptions.Unhomed) is { } stray)
            throw new InputException(
                $"{stray.Name} is for the built-in simulated robot. With a link, give it to 'gtg sim'.");

        var endpoints = new Endpoints(settings.Service);
        using var data = new DataFolder(run.DataFolder);
        var calibrations = fleet is null ? new CalibrationStore(data, settings, address) : null;
        settings.Robot = calibrations?.Robot ?? settings.Robot;
        var simulation = isSimulated ? RobotOptions.Simulate(run, settings, robots) : null;
        using (simulation)
        {
            await using var service = new GtgService(settings, endpoints, data, run.Terminal.Error);
            var deployment = new Deployment(LinksOf(fleet, node, address, simulation), fleet, node)
            {
                Calibrations = calibrations,
                TapedLengths = isSimulated && fleet is null ? SimulatedCalibration.Tape(settings) : null,
            };
            await service.StartAsync(deployment, run.Cancellation);
            run.Terminal.Out.WriteLine(
                $"Serving {Describe(fleet, node, address)} on {endpoints.Http}, with gRPC on {endpoints.Grpc}");

            // No log may hold the token. So it is printed only to a terminal, and as a fragment, which is never sent.
            var isWatched = run.Terminal.IsInteractive && !Console.IsOutputRedirected;
            var signIn = isWatched ? $"#token={Uri.EscapeDataString(data.Token)}" : "";
            run.Terminal.Out.WriteLine($"The console is at {endpoints.ForBrowsers}{signIn}");
            run.Terminal.Out.WriteLine($"The token is in {data.TokenPath}");
            await service.RunAsync(run.Cancellation);
        }

        if (simulation is { World.Wall.Strokes.Count: > 0 })
            WallFiles.Write(simulation.World, data.Root);
        return ExitStatus.Done;
    }

    private static Dictionary<string, IPortAddress> LinksOf(
        Fleet? fleet, NodeSetup? node, IPortAddress? address, LiveSimulation? simulation)
    {
        if (address is not null)
            return new() { [node?.Robot ?? Deployment.OnlyRobot] = address };
        var names = fleet?.Wall.Frames.Select(frame => frame.Name) ?? [Deployment.OnlyRobot];
        return names.Zip<string, IPortAddress>(simulation?.Robots ?? []).ToDictionary();
    }

    private static string Describe(Fleet? fleet, NodeSetup? node, IPortAddress? address) => (fleet, node) switch
    {
        (null, _) => address?.ToString() ?? "a simulated robot",
        (_, null) => $"a simulated fleet of {fleet.Robots.Length}",
        _ => $"{(node.Robot is null ? "no robot" : $"{node.Robot} at {address}")} as the node {node.Address}",
    };

    /// <summary>This process as a node of a cluster; null unless the settings name one.</summary>
    private static NodeSetup? NodeOf(CommandRun run, Settings settings, Fleet? fleet, IPortAddress? address)
    {
        var robot = run.Get(Name);
        if (settings.Cluster.SeedNodes.Count == 0)
        {
            return robot is null && (fleet is null || address is null) ? null : throw new InputException(
                "A robot of a fleet needs a cluster. Give --config a file with cluster.seed-nodes, as docs/cluster.md "
                + "shows. For a simulated fleet, leave out --name and --link.");
        }

        var node = new NodeSetup(
            settings,
            fleet?.Wall ?? throw new InputException("cluster.seed-nodes is set, so give --wall the fleet's wall file."),
            robot);
        return (robot, address) switch
        {
            ({ }, null) => throw new InputException(
                $"Say with --link where {robot} is: serial:PATH, or tcp://HOST:PORT of 'gtg sim --wall'."),
            (null, { }) => throw new InputException("This node runs no robot, so leave out --link and service.link."),
            _ => node,
        };
    }
}
