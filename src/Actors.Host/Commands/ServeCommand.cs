using System.CommandLine;
using GtgActors.Host.Results;
using GtgActors.Host.Service;
using GtgActors.Host.Web;
using GtgActors.Planning.Configuration;
using GtgActors.Planning.Files;
using GtgActors.Protos;
using GtgActors.Simulation.Painting;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg serve</c>: one robot as a service.</summary>
internal sealed class ServeCommand : GtgCommand
{
    private readonly Terminal terminal;
    private readonly CommonOptions common = new();
    private readonly RobotOptions robot = new();
    private readonly Option<int?> port = new(
        "--port")
    { Description = "HTTP is on this port and gRPC on the next (default: 8640).", HelpName = "N" };
    private readonly Option<string> config = new(
        "--config")
    { Description = "A settings file, laid over --robot's.", HelpName = "FILE" };

    public ServeCommand(Terminal terminal)
        : base(
            "serve",
            "Run a robot as a service with a durable job queue.",
            "gtg serve",
            "gtg serve --link serial:/dev/ttyACM0 --config robot.conf")
    {
        this.terminal = terminal;
        AddAll(
            common.Data, port, robot.Link, config, common.Robot, robot.Speed, robot.Seed, robot.Faults, robot.Unhomed);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = SettingsOf(parsed);
        var address = robot.Address(parsed, settings.Service.Link);
        Option[] onlySimulated = [robot.Speed, robot.Faults, robot.Unhomed];
        if (address is not null
            && onlySimulated.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } stray)
            throw new InputException(
                $"{stray.Name} is for the built-in simulated robot. With a link, give it to 'gtg sim'.");

        var endpoints = new Endpoints(settings.Service);
        using var data = new DataFolder(common.DataFolder(parsed));
        var wall = address is null ? Wall.Around(settings.Robot) : null;
        using (var simulated = wall is null ? null : robot.Simulate(parsed, settings, wall))
        {
            await using var service = new RobotHost(settings, endpoints, data, terminal.Error);
            await service.StartAsync(address ?? simulated!, cancellation);
            terminal.Out.WriteLine($"Serving {(object?)address ?? "a simulated robot"} "
                + $"on {endpoints.Http}, with gRPC on {endpoints.Grpc}");
            terminal.Out.WriteLine(
                WebConsole.Invitation(endpoints, data, terminal.IsInteractive && !Console.IsOutputRedirected));
            terminal.Out.WriteLine($"The token is in {data.TokenPath}");
            await service.RunAsync(cancellation);
        }

        if (wall is { Strokes.Count: > 0 })
            WallFiles.Write(wall, data.Root);
        return ExitStatus.Done;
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
