using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Reports.Paintings;
using GtgActors.Server;
using GtgActors.Testing.Paced;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg sim</c>: simulated robots in a process of their own, so that either side can be killed.</summary>
internal sealed class SimCommand : GtgCommand
{
    private readonly Terminal terminal;
    private readonly CommonOptions common = new();
    private readonly RobotOptions robot = new();
    private readonly WallOptions walls = new();

    private readonly Option<string> listen = new("--listen")
    {
        Description = "The address for a host's --link. Port 0 picks a free one. A fleet takes the next ports too.",
        HelpName = "IP:PORT",
        DefaultValueFactory = _ => "127.0.0.1:8650",
    };

    public SimCommand(Terminal terminal)
        : base(
            "sim",
            "Run a simulated robot, or a fleet, until Ctrl-C, then write its wall.",
            "gtg sim --listen 127.0.0.1:8650",
            "gtg sim --robots 3 --listen 127.0.0.1:8650")
    {
        this.terminal = terminal;
        AddAll(listen, robot.Speed, robot.Seed, robot.Faults, robot.Unhomed, common.Robot, common.Out);
        AddAll(walls.All);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (settings, text) = (common.Settings(parsed), parsed.GetRequiredValue(listen));
        if (!text.Contains(':') || !IPEndPoint.TryParse(text.Replace("localhost:", "127.0.0.1:"), out var endpoint))
            throw new InputException($"--listen is '{text}'. Give an address and a port, as 127.0.0.1:8650.");
        var fleet = walls.Fleet(parsed, settings);
        List<string> names = [.. fleet?.Fleet.Wall.Frames.Select(frame => $"robot {frame.Name}") ?? ["robot"]];
        if (endpoint.Port + names.Count - 1 > IPEndPoint.MaxPort)
            throw new InputException($"--listen is '{text}', which leaves no {names.Count} ports. Give a lower one.");
        var listeners = names
            .Select((_, i) => new TcpListener(endpoint.Address, endpoint.Port > 0 ? endpoint.Port + i : 0)).ToList();
        var simulation = robot.Simulate(parsed, settings, fleet);
        string folder;
        try
        {
            listeners.ForEach(Start);
            folder = common.OutFolder(parsed);
            foreach (var (name, listener) in names.Zip(listeners))
                terminal.Out.WriteLine($"The simulated {name} is at tcp://{listener.LocalEndpoint}");
            await Task.WhenAll(listeners.Zip(
                simulation.Robots, (listener, paced) => SimulatorServer.ServeAsync(listener, paced, cancellation)));
        }
        finally
        {
            listeners.ForEach(listener => listener.Dispose());
            simulation.Dispose();
        }

        WallFiles.Write(simulation.World, folder);
        terminal.Out.WriteLine($"Its wall is in {Path.Combine(folder, WallFiles.Photo)}");
        return ExitStatus.Done;
    }

    private static void Start(TcpListener listener)
    {
        try
        {
            listener.Start();
        }
        catch (SocketException error)
        {
            throw new ServiceException(
                $"Cannot listen on {listener.LocalEndpoint}: {error.Message}. Choose another --listen.", error);
        }
    }
}
