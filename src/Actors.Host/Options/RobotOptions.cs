using GtgActors.Configuration;
using GtgActors.Devices.Link;
using GtgActors.Files;
using GtgActors.Simulation.Faults;
using GtgActors.Testing;
using GtgActors.Testing.Paced;

namespace GtgActors.Host.Options;

/// <summary>The options that say where the robot is, or how a simulated one behaves.</summary>
internal static class RobotOptions
{
    public static readonly Option<string> Link = Text(
        "--link", "URL",
        "Where the robot is: serial:PATH or tcp://HOST:PORT (default: a simulated robot in this process).");
    public static readonly Option<int> Seed = Value("--seed", "N", "Decides all that is random in a simulation.", 1);
    public static readonly Option<string[]> Faults = Value<string[]>(
        "--fault", "SPEC",
        "Injects KIND[:TARGET]@TIME[+LENGTH], such as winch-error:2@5s or link-drop@3s+2s. May be repeated.");
    public static readonly Option<double> Speed = Value(
        "--speed", "N", "How many times faster than real time the simulated robot may run.", 1.0);
    public static readonly Option<bool> Unhomed = Flag(
        "--unhomed", "Start the simulated robot as a new one starts: with slack cables and no zeros.");

    /// <summary>The options that decide what <see cref="Simulate"/> runs.</summary>
    public static Option[] OfLiveSimulation => [RigOption, Speed, Seed, Faults, Unhomed];

    /// <summary>Null for the simulated robot.</summary>
    /// <param name="otherwise">The link to use if the option is not given; empty for none.</param>
    public static IPortAddress? Address(CommandRun run, string otherwise = "")
    {
        if ((run.Get(Link) ?? (otherwise.Length > 0 ? otherwise : null)) is not { } link)
            return null;
        return run.Get(RigOption) is null ? AddressOf(link) : throw new InputException(
            $"{RigOption.Name} is for the built-in simulated robot. With a link, give it to 'gtg sim'.");
    }

    public static IPortAddress AddressOf(string link) => PortAddress.Parse(link)
        ?? throw new InputException($"The link '{link}' is neither serial:PATH nor tcp://HOST:PORT.");

    /// <summary>The simulated robot or fleet of a command that runs until it is stopped.</summary>
    /// <param name="fleet">Null for one robot.</param>
    public static LiveSimulation Simulate(CommandRun run, Settings settings, FleetSettings? fleet)
    {
        var speed = Speed.InRange(run.Get(Speed), 0.1, 10_000);
        var faults = Schedule(run, new FaultScope(FaultLayer.Hardware, fleet?.Rigs.Length ?? 1));
        if (fleet is not null && run.Get(Unhomed))
            throw new InputException($"{Unhomed.Name} is for a single robot. Leave it out.");
        var world = fleet is null
            ? new SimulatedWorld(settings, settings.Robot.Home, run.Get(Seed), isHomed: !run.Get(Unhomed))
            : new SimulatedWorld(fleet, run.Get(Seed));
        return new LiveSimulation(world, faults, speed);
    }

    public static ImmutableArray<ScheduledFault> Schedule(CommandRun run, FaultScope scope) =>
        scope.Parse(run.Get(Faults) ?? []);
}
