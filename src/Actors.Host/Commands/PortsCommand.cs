using System.CommandLine;
using System.Text.Json.Nodes;
using GtgActors.Devices.Link;
using GtgActors.Host.Options;
using GtgActors.Host.Output;

namespace GtgActors.Host.Commands;

/// <summary><c>gtg ports</c>: which serial port the robot is on.</summary>
internal sealed class PortsCommand : GtgCommand
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Terminal terminal;
    private readonly CommonOptions common = new();

    private readonly Argument<string[]> links = new("LINK")
    {
        Description = "Where to listen: serial:PATH or tcp://HOST:PORT (default: every USB serial port).",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public PortsCommand(Terminal terminal)
        : base("ports", "Find the robot's serial port, before the service is started.", "gtg ports")
    {
        this.terminal = terminal;
        Add(links);
        Add(common.Json);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var names = parsed.GetValue(links) is [_, ..] given ? given : [.. PortFinder.Candidates()];
        var addresses = names.Select(RobotOptions.AddressOf).ToList();
        var problems = await Task.WhenAll(
            addresses.Select(address => PortFinder.ListenAsync(address, Patience, cancellation)));
        var ports = names.Zip(problems, (link, problem) => (Link: link, Problem: problem)).ToList();

        var document = ports.Select(port =>
            new JsonObject { ["link"] = port.Link, ["robot"] = port.Problem is null, ["problem"] = port.Problem });
        string[] warnings = problems.Contains(null)
            ? []
            : ["No robot was found. Check that the Teensy is flashed and plugged in, and that you may open its port."];
        terminal.Report(
            parsed.GetValue(common.Json),
            new JsonObject { ["ports"] = new JsonArray([.. document]) },
            warnings,
            ports.Select(port => $"{port.Link}  {port.Problem ?? $"a robot: gtg serve --link {port.Link}"}"));
        return warnings.Length == 0 ? ExitStatus.Done : ExitStatus.Failed;
    }
}
