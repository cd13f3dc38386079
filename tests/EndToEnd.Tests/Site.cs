using System.Net;
using System.Net.Sockets;
using System.Numerics;
using System.Text.Json.Nodes;
using GtgActors.Client;
using GtgActors.Host;
using GtgActors.Host.Client;
using GtgActors.Host.Output;
using GtgActors.Simulation.Painting;

namespace GtgActors.EndToEnd.Tests;

/// <summary>A data folder, a service and a simulated robot, each process on loopback and ended with the test.</summary>
internal sealed class Site : IDisposable
{
    // Below the range from which the system hands out ports, so that nothing takes one between its check and its use.
    private static int lastPort = 20_000 + (Environment.ProcessId % 100 * 100);

    private readonly List<IDisposable> owned = [];
    private GtgProcess? sim;
    private GtgProcess? service;

    public ScratchFolder Folder { get; } = new();

    public int Port { get; } = FreePorts();

    public string Data => Folder.PathOf("data folder");

    public string Scheme { get; set; } = "http";

    public string Address => $"{Scheme}://127.0.0.1:{Port}/";

    public string Token => File.ReadAllText(Folder.PathOf("token")).Trim();

    /// <summary>The option that names the simulator, once it is started.</summary>
    public string[] Link { get; private set; } = [];

    public string[] ClientOptions =>
        ["--server", $"{Scheme}://127.0.0.1:{Port + 1}", "--token-file", Folder.PathOf("token")];

    public GtgProcess Service => service!;

    /// <summary>Of every process that it has started.</summary>
    public string Logs => string.Join("\n\n", owned.OfType<GtgProcess>().Select(process => process.Error));

    public GtgClient Api { get; private set; } = null!;

    public async Task StartSimAsync(params string[] args)
    {
        sim = Own(new GtgProcess([], ["sim", "--listen", "127.0.0.1:0", "--out", Folder.PathOf("wall"), .. args]));
        Link = ["--link", (await sim.LineAsync("tcp://")).Split(' ')[^1]];
    }

    /// <summary>The option that names one robot of a simulated fleet.</summary>
    public async Task<string[]> LinkToAsync(string robot) =>
        ["--link", (await sim!.LineAsync($"{robot} is at")).Split(' ')[^1]];

    public GtgProcess Launch(string[] launcher, params string[] args) =>
        Own(new GtgProcess(launcher, ["serve", "--data", Data, "--port", $"{Port}", .. Link, .. args]));

    public Task ServeAsync(params string[] args) => AdoptAsync(Launch([], args), Path.Combine(Data, "token"));

    public async Task AdoptAsync(GtgProcess started, string tokenFile)
    {
        service = started;
        await service.LineAsync("The token is in");
        File.Copy(tokenFile, Folder.PathOf("token"), overwrite: true);
        Api = Own(new ServiceConnection($"{Scheme}://127.0.0.1:{Port + 1}", Folder.PathOf("token"))).Client;
    }

    /// <summary>Runs a client command against the service.</summary>
    public Task<(int Status, string Out, string Error)> RunAsync(params string[] args) =>
        RunHereAsync([.. args, .. ClientOptions]);

    public async Task<JsonNode> JsonAsync(params string[] args)
    {
        var (status, output, error) = await RunAsync([.. args, "--json"]);
        Assert.True(status == 0, error);
        return JsonNode.Parse(output)!;
    }

    public async Task<string> SubmitSpiralAsync(double seconds, params string[] args) =>
        (string)(await JsonAsync(["job", "submit", Folder.Write("spiral.csv", Spiral.Csv(seconds)), .. args]))["id"]!;

    public Task<Job> JobAsync(string id, Func<Job, bool> condition) =>
        Wait.ForAsync(async () => await Api.Jobs.GetJobAsync(new() { Id = id }), condition, "the job");

    public Task<RobotStatus> RobotAsync(Func<RobotStatus, bool> condition) =>
        Wait.ForAsync(async () => await Api.Robot.GetStatusAsync(new()), condition, "the robot");

    /// <summary>Ends the simulator, and reads its wall.</summary>
    public async Task<List<IReadOnlyList<Vector2>>> TrueStrokesAsync()
    {
        Assert.Equal(0, await sim!.SignalAsync("TERM"));
        return PaintedStrokes.Read(Folder.PathOf("wall"));
    }

    /// <summary>
    /// Ends the simulator, and compares its wall with one on which the last spiral was painted in peace.
    /// </summary>
    public async Task<(int Strokes, PaintComparison Wall)> EndSimAsync()
    {
        var strokes = await TrueStrokesAsync();
        Assert.Equal(
            0, (await RunHereAsync("paint", Folder.PathOf("spiral.csv"), "--out", Folder.PathOf("peace"))).Status);
        return (strokes.Count, PaintComparison.Of(PaintedStrokes.Read(Folder.PathOf("peace")), strokes));
    }

    public async Task AssertWholeWallAsync(int strokes)
    {
        var (painted, wall) = await EndSimAsync();
        Assert.Equal(strokes, painted);
        Assert.InRange(wall.Coverage, 0.99, 1.000001);
        Assert.Empty(wall.Astray);
        Assert.All(wall.Twice, length => Assert.InRange(length, 0, 0.05));
    }

    public void Dispose()
    {
        foreach (var each in Enumerable.Reverse(owned))
            each.Dispose();
        Folder.Dispose();
    }

    /// <summary>Runs a command that needs no service.</summary>
    public static async Task<(int Status, string Out, string Error)> RunHereAsync(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var status = await Cli.RunAsync(args, new Terminal(output, TextWriter.Synchronized(error), false))
            .WaitAsync(Wait.Patience);
        return (status, output.ToString(), error.ToString());
    }

    /// <summary>The first of two in a row.</summary>
    public static int FreePorts()
    {
        while (true)
        {
            var port = Interlocked.Add(ref lastPort, 2);
            try
            {
                using TcpListener first = new(IPAddress.Loopback, port), second = new(IPAddress.Loopback, port + 1);
                first.Start();
                second.Start();
                return port;
            }
            catch (SocketException)
            {
                // Taken: try the next pair.
            }
        }
    }

    private T Own<T>(T resource)
        where T : IDisposable
    {
        owned.Add(resource);
        return resource;
    }
}
