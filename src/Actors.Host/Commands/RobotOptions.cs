using System.CommandLine;
using GtgActors.Devices.Link;
using GtgActors.Planning.Files;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Commands;

/// <summary>The options that say which robot paints, and what befalls a simulated one.</summary>
internal sealed class RobotOptions
{
    public Option<string> Link { get; } = new("--link")
    {
        Description = "Where the robot is: serial:PATH or tcp://HOST:PORT (default: a simulated robot in this process).",
        HelpName = "URL",
    };

    public Option<int> Seed { get; } = new("--seed")
    {
        Description = "Decides all that is random in a simulation.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    public Option<string[]> Faults { get; } = new("--fault")
    {
        Description = "Injects KIND[:TARGET]@TIME[+LENGTH], such as winch-error:2@5s or link-drop@3s+2s. May be repeated.",
        HelpName = "SPEC",
    };

    /// <summary>Null for the simulated robot.</summary>
    public IPortAddress? Address(ParseResult parsed) => parsed.GetValue(Link) is not { } link
        ? null
        : PortAddress.Parse(link) ?? throw new InputException($"--link is '{link}'. Give serial:PATH or tcp://HOST:PORT.");

    public ImmutableArray<ScheduledFault> Schedule(ParseResult parsed)
    {
        try
        {
            return [.. (parsed.GetValue(Faults) ?? []).Select(ScheduledFault.Parse)];
        }
        catch (FormatException error)
        {
            throw new InputException(error.Message, error);
        }
    }
}
