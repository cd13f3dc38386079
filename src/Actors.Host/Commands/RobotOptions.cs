using System.CommandLine;
using GtgActors.Configuration;
using GtgActors.Devices.Link;
using GtgActors.Files;
using GtgActors.Host.Simulated;
using GtgActors.Simulation.Faults;
using GtgActors.Simulation.Painting;
using GtgActors.Simulation.Robots;

namespace GtgActors.Host.Commands;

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

    /// <summary>The simulated robot of a command that runs until it is stopped.</summary>
    public LiveSimulation Simulate(ParseResult parsed, Settings settings)
    {
        var (speed, faults) = (SpeedOf(parsed), Schedule(parsed, FaultLayer.Hardware));
        var wall = Wall.Around(settings.Robot);
        var (robot, rig, seed) = (settings.Robot, settings.Simulation, parsed.GetValue(Seed));
        var simulated = parsed.GetValue(Unhomed)
            ? SimulatedRobot.Unhomed(robot, rig, robot.Home, seed, wall)
            : SimulatedRobot.Homed(robot, rig, robot.Home, seed, wall);
        return new LiveSimulation(simulated, wall, faults, speed);
    }

    /// <summary>Likewise, a whole fleet.</summary>
    public LiveSimulation Simulate(ParseResult parsed, FleetSettings fleet)
    {
        var (speed, faults) = (SpeedOf(parsed), Schedule(parsed, FaultLayer.Hardware, fleet.Rigs.Length));
        return parsed.GetValue(Unhomed)
            ? throw new InputException($"{Unhomed.Name} is for a single robot. Leave it out.")
            : new LiveSimulation(new SimulatedFleet(fleet, parsed.GetValue(Seed)), faults, speed);
    }

    /// <param name="highest">The last of one robot's layers that the command can inject into.</param>
    /// <param name="inFleet">The command can also break a fleet's network and coordinator.</param>
    public ImmutableArray<ScheduledFault> Schedule(
        ParseResult parsed, FaultLayer highest = FaultLayer.Host, int robots = 1, bool inFleet = false) =>
        Checked(Read(() => (parsed.GetValue(Faults) ?? []).Select(ScheduledFault.Parse).ToList()), highest, robots,
            inFleet);

    public static ImmutableArray<ScheduledFault> Checked(
        IReadOnlyList<ScheduledFault> faults, FaultLayer highest, int robots, bool inFleet)
    {
        foreach (var fault in faults)
        {
            var layer = FaultCatalogue.LayerOf(fault.Fault.Kind);
            if (layer == FaultLayer.Fleet && !inFleet)
                throw new InputException($"Only a fleet can have {fault}. Try 'gtg mural' or 'gtg chaos --robots'.");
            if (layer > highest && layer != FaultLayer.Fleet)
                throw new InputException($"This command cannot inject {fault}. Give it to 'gtg chaos --fault'.");
            if (fault.Robot > robots)
                throw new InputException($"The fault {fault} names robot {fault.Robot}, and the last is {robots}.");
        }

        return [.. faults];
    }

    /// <summary>Parses faults that a user typed.</summary>
    public static T Read<T>(Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (FormatException error)
        {
            throw new InputException(error.Message, error);
        }
    }

    private double SpeedOf(ParseResult parsed) => parsed.GetValue(Speed) switch
    {
        >= 0.1 and <= 10_000 and var speed => speed,
        var speed => throw new InputException($"--speed is {speed}. It must be from 0.1 to 10000."),
    };
}
