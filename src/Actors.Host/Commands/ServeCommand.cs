using System.CommandLine;
using GtgActors.Configuration;
using GtgActors.Devices.Link;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Murals.Walls;
using GtgActors.Reports.Paintings;
using GtgActors.Server.Clustering;
using GtgActors.Server.Hosting;
using GtgActors.Server.Security;
using GtgActors.Server.Storage;
using GtgActors.Server.Web;
using GtgActors.Testing.Paced;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg serve</c>: one robot, a simulated fleet or a node of a cluster, as a service.</summary>
internal sealed class ServeCommand : GtgCommand
{
    private readonly Terminal terminal;
    private readonly CommonOptions common = new();
    private readonly RobotOptions robot = new();
    private readonly WallOptions walls = new();
    private readonly Option<string> name = CommonOptions.Text(
        "--name", "ROBOT", "In a cluster, the robot of the wall that this node runs.");
    private readonly Option<int?> port = new(
        "--port")
    { Description = "HTTP is on this port and gRPC on the next (default: 8640).", HelpName = "N" };
    private readonly Option<string> config = new(
        "--config")
    { Description = "A settings file, laid over --robot's.", HelpName = "FILE" };

    public ServeCommand(Terminal terminal)
        : base(
            "serve",
            "Run a robot as a service with a durable job queue, or a fleet with a queue of murals.",
            "gtg serve",
            "gtg serve --link serial:/dev/ttyACM0 --config robot.conf",
            "gtg serve --robots 3",
            "gtg serve --wall wall.conf --name left --link serial:/dev/ttyACM0 --config node.conf")
    {
        this.terminal = terminal;
        AddAll(
            common.Data, port, robot.Link, config, common.Robot, robot.Speed, robot.Seed, robot.Faults, robot.Unhomed);
        AddAll([.. walls.All, name]);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = SettingsOf(parsed);
        var address = robot.Address(parsed, settings.Service.Link);
        var robots = walls.Fleet(parsed, settings);
        var fleet = robots?.Fleet;
        var node = NodeOf(parsed, settings, fleet, address);
        Option[] onlySimulated = [robot.Speed, robot.Faults, robot.Unhomed];
        if ((address is not null || node is not null)
            && onlySimulated.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } stray)
            throw new InputException(
                $"{stray.Name} is for the built-in simulated robot. With a link, give it to 'gtg sim'.");

        var endpoints = new Endpoints(settings.Service);
        using var data = new DataFolder(common.DataFolder(parsed));
        var simulation = address is not null || node is not null ? null : robot.Simulate(parsed, settings, robots);
        using (simulation)
        {
            await using var service = new GtgService(settings, endpoints, data, terminal.Error);
            await service.StartAsync(new Deployment(LinksOf(fleet, node, address, simulation), fleet, node), cancellation);
            terminal.Out.WriteLine(
                $"Serving {Describe(fleet, node, address)} on {endpoints.Http}, with gRPC on {endpoints.Grpc}");
            terminal.Out.WriteLine(
                WebConsole.Invitation(endpoints, data, terminal.IsInteractive && !Console.IsOutputRedirected));
            terminal.Out.WriteLine($"The token is in {data.TokenPath}");
            await service.RunAsync(cancellation);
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

    /// <summary>Null unless the settings name a cluster.</summary>
    private NodeSetup? NodeOf(ParseResult parsed, Settings settings, Fleet? fleet, IPortAddress? address)
    {
        var own = parsed.GetValue(name);
        if (settings.Cluster.SeedNodes.Count == 0)
        {
            return own is null && (fleet is null || address is null) ? null : throw new InputException(
                "A robot of a fleet needs a cluster. Give --config a file with cluster.seed-nodes, as docs/cluster.md "
                + "shows. For a simulated fleet, leave out --name and --link.");
        }

        var node = new NodeSetup(
            settings,
            fleet?.Wall ?? throw new InputException("cluster.seed-nodes is set, so give --wall the fleet's wall file."),
            own);
        return (own, address) switch
        {
            ({ }, null) => throw new InputException(
                $"Say with --link where {own} is: serial:PATH, or tcp://HOST:PORT of 'gtg sim --wall'."),
            (null, { }) => throw new InputException("This node runs no robot, so leave out --link and service.link."),
            _ => node,
        };
    }

    private Settings SettingsOf(ParseResult parsed)
    {
        var settings = SettingsFile.Load(
            new[] { parsed.GetValue(common.Robot), parsed.GetValue(config) }.OfType<string>());
        settings.Service.Port = parsed.GetValue(port) switch
        {
            null => settings.Service.Port,
            int number and > 0 and < ushort.MaxValue => (uint)number,
            var number => throw new InputException($"--port is {number}. It must be from 1 to {ushort.MaxValue - 1}."),
        };
        return settings;
    }
}
