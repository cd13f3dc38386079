using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using GtgActors.Host.Results;
using GtgActors.Host.Service;
using GtgActors.Host.Simulated;
using GtgActors.Planning.Files;
using GtgActors.Simulation.Painting;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg sim</c>: the simulated robot as a process of its own, so that either side can be killed.</summary>
internal sealed class SimCommand : GtgCommand
{
    private readonly Terminal terminal;
    private readonly CommonOptions common = new();
    private readonly RobotOptions robot = new();

    private readonly Option<string> listen = new("--listen")
    {
        Description = "The address for a host's --link. Port 0 picks a free one.",
        HelpName = "IP:PORT",
        DefaultValueFactory = _ => "127.0.0.1:8650",
    };

    public SimCommand(Terminal terminal)
        : base("sim", "Run a simulated robot until Ctrl-C, then write its wall.", "gtg sim --listen 127.0.0.1:8650")
    {
        this.terminal = terminal;
        AddAll(listen, robot.Speed, robot.Seed, robot.Faults, robot.Unhomed, common.Robot, common.Out);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (settings, text) = (common.Settings(parsed), parsed.GetRequiredValue(listen));
        if (!text.Contains(':') || !IPEndPoint.TryParse(text.Replace("localhost:", "127.0.0.1:"), out var endpoint))
            throw new InputException($"--listen is '{text}'. Give an address and a port, as 127.0.0.1:8650.");
        var wall = Wall.Around(settings.Robot);
        using var listener = new TcpListener(endpoint);
        string folder;
        using (var paced = robot.Simulate(parsed, settings, wall))
        {
            Start(listener);
            folder = common.OutFolder(parsed);
            terminal.Out.WriteLine($"The simulated robot is at tcp://{listener.LocalEndpoint}");
            await SimulatorServer.ServeAsync(listener, paced, cancellation);
        }

        WallFiles.Write(wall, folder);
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
