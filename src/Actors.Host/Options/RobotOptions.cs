using System.CommandLine;
using GtgActors.Configuration;
using GtgActors.Devices.Link;
using GtgActors.Files;
using GtgActors.Simulation.Faults;
using GtgActors.Testing;
using GtgActors.Testing.Paced;

namespace GtgActors.Host.Options;

/// <summary>The options that say which robot paints, and what befalls a simulated one.</summary>
internal sealed class RobotOptions
{
    public Option<string> Link { get; } = new("--link")
    {
        Description =
            "Where the robot is: serial:PATH or tcp://HOST:PORT (default: a simulated robot in this process).",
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
        Description =
            "Injects KIND[:TARGET]@TIME[+LENGTH], such as winch-error:2@5s or link-drop@3s+2s. May be repeated.",
        HelpName = "SPEC",
    };

    public Option<double> Speed { get; } = new("--speed")
    {
        Description = "How many times faster than real time the simulated robot may run.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    public Option<bool> Unhomed { get; } = new("--unhomed")
    {
        Description = "Start the simulated robot as a new one starts: with slack cables and no zeros.",
    };

    /// <summary>Null for the simulated robot.</summary>
    public IPortAddress? Address(ParseResult parsed, string otherwise = "") =>
        (parsed.GetValue(Link) ?? (otherwise.Length > 0 ? otherwise : null)) is { } link ? AddressOf(link) : null;

    public static IPortAddress AddressOf(string link) =>
        PortAddress.Parse(link)
            ?? throw new InputException($"The link '{link}' is neither serial:PATH nor tcp://HOST:PORT.");

    /// <summary>The simulated robot or fleet of a command that runs until it is stopped.</summary>
    /// <param name="fleet">Null for one robot.</param>
    public LiveSimulation Simulate(ParseResult parsed, Settings settings, FleetSettings? fleet)
    {
        var speed = SpeedOf(parsed);
        var faults = Schedule(parsed, new FaultScope(FaultLayer.Hardware, fleet?.Rigs.Length ?? 1));
        var isHomed = !parsed.GetValue(Unhomed);
        if (fleet is not null && !isHomed)
            throw new InputException($"{Unhomed.Name} is for a single robot. Leave it out.");
        var world = fleet is null
            ? new SimulatedWorld(settings, settings.Robot.Home, parsed.GetValue(Seed), isHomed: isHomed)
            : new SimulatedWorld(fleet, parsed.GetValue(Seed));
        return new LiveSimulation(world, faults, speed);
    }

    public ImmutableArray<ScheduledFault> Schedule(ParseResult parsed, FaultScope scope) =>
        scope.Parse(parsed.GetValue(Faults) ?? []);

    private double SpeedOf(ParseResult parsed) => parsed.GetValue(Speed) switch
    {
        >= 0.1 and <= 10_000 and var speed => speed,
        var speed => throw new InputException($"--speed is {speed}. It must be from 0.1 to 10000."),
    };
}
