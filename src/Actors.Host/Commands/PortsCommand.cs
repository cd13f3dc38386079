using System.Text.Json.Nodes;
using GtgActors.Devices.Link;
using GtgActors.Host.Options;
using GtgActors.Host.Output;
using GtgActors.Reports.Formats;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg ports</c>: which serial port the robot is on.</summary>
internal static class PortsCommand
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(5);

    private static readonly Argument<string[]> Links = AnyNumberOf(
        "LINK", "Where to listen: serial:PATH or tcp://HOST:PORT (default: every USB serial port).");

    public static Command Create() =>
        new GtgCommand("ports", "Find the robot's serial port, before the service is started.", "gtg ports")
            .With(Links, JsonOption)
            .Runs(RunAsync);

    private static async Task<int> RunAsync(CommandRun run)
    {
        var names = run.Get(Links) is [_, ..] given ? given : [.. PortFinder.Candidates()];
        var addresses = names.Select(RobotOptions.AddressOf).ToList();
        var problems = await Task.WhenAll(
            addresses.Select(address => PortFinder.ListenAsync(address, Timeout, run.Cancellation)));
        var ports = names.Zip(problems, (link, problem) => (Link: link, Problem: problem)).ToList();

        var entries = ports.Select(port =>
            new JsonObject { ["link"] = port.Link, ["robot"] = port.Problem is null, ["problem"] = port.Problem });
        var lines = ports.Select(port => $"{port.Link}  {port.Problem ?? $"a robot: gtg serve --link {port.Link}"}");
        string[] warnings = problems.Contains(null)
            ? []
            : ["No robot was found. Check that the Teensy is flashed and plugged in, and that you may open its port."];
        run.Show(new Report(new JsonObject { ["ports"] = entries.ToJson() }, lines), warnings);
        return warnings.Length == 0 ? ExitStatus.Done : ExitStatus.Failed;
    }
}
