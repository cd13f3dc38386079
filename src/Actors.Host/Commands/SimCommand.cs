using System.Net;
using System.Net.Sockets;
using GtgActors.Files;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Reports.Paintings;
using GtgActors.Server;
using GtgActors.Testing.Paced;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg sim</c>: simulated robots in a process of their own, to which a host connects over TCP.</summary>
internal static class SimCommand
{
    private static readonly Option<string> Listen = Value(
        "--listen", "IP:PORT",
        "The address for a host's --link. Port 0 picks a free one. A fleet takes the next ports too.",
        byDefault: "127.0.0.1:8650");

    public static Command Create() => new GtgCommand(
            "sim", "Run a simulated robot, or a fleet, until Ctrl-C, then write its wall.",
            "gtg sim --listen 127.0.0.1:8650",
            "gtg sim --robots 3 --listen 127.0.0.1:8650")
        .With([Listen, .. RobotOptions.OfLiveSimulation, RobotOption, OutOption, .. WallOptions.All])
        .Runs(RunAsync);

    private static async Task<int> RunAsync(CommandRun run)
    {
        var settings = run.LoadSettings();
        var text = run.Get(Listen)!;
        if (!text.Contains(':') || !IPEndPoint.TryParse(text.Replace("localhost:", "127.0.0.1:"), out var endpoint))
            throw new InputException($"--listen is '{text}'. Give an address and a port, as 127.0.0.1:8650.");
        var fleet = WallOptions.Fleet(run, settings);
        List<string> names = [.. fleet?.Fleet.Wall.Frames.Select(frame => $"robot {frame.Name}") ?? ["robot"]];
        if (endpoint.Port + names.Count - 1 > IPEndPoint.MaxPort)
            throw new InputException($"--listen is '{text}', which leaves no {names.Count} ports. Give a lower one.");
        var listeners = names
            .Select((_, i) => new TcpListener(endpoint.Address, endpoint.Port > 0 ? endpoint.Port + i : 0)).ToList();
        var simulation = RobotOptions.Simulate(run, settings, fleet);
        string folder;
        try
        {
            listeners.ForEach(Start);
            folder = run.MakeOutFolder();
            foreach (var (name, listener) in names.Zip(listeners))
                run.Terminal.Out.WriteLine($"The simulated {name} is at tcp://{listener.LocalEndpoint}");
            await Task.WhenAll(listeners.Zip(
                simulation.Robots, (listener, robot) => SimulatorServer.ServeAsync(listener, robot, run.Cancellation)));
        }
        finally
        {
            listeners.ForEach(listener => listener.Dispose());
            simulation.Dispose();
        }

        WallFiles.Write(simulation.World, folder);
        run.Terminal.Out.WriteLine($"Its wall is in {Path.Combine(folder, WallFiles.Photo)}");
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
