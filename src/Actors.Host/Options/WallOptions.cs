using System.CommandLine;
using System.Globalization;
using GtgActors.Configuration;
using GtgActors.Files;

namespace GtgActors.Host.Options;

/// <summary>Which robots share the wall, as every command that takes a fleet is told it.</summary>
internal sealed class WallOptions
{
    public Option<string> Wall { get; } = CommonOptions.Text(
        "--wall", "FILE", "A wall file, with the robots' names, places and cans.");

    public Option<string> Robots { get; } = CommonOptions.Text(
        "--robots", "N", "In place of --wall: a row of this many robots, named robot-1 onwards.");

    public Option[] All => [Wall, Robots];

    /// <summary>Null when neither option is given.</summary>
    /// <param name="settings">What each robot's own settings are laid over.</param>
    /// <exception cref="InputException">Both are given, or the wall cannot be used.</exception>
    public FleetSettings? Fleet(ParseResult parsed, Settings settings) =>
        (parsed.GetValue(Wall), parsed.GetValue(Robots)) switch
        {
            (null, null) => null,
            ({ } path, null) => WallFile.Load(path, settings),
            (null, var text) => int.TryParse(text, CultureInfo.InvariantCulture, out var count)
                ? FleetSettings.Row(count, settings)
                : throw new InputException($"--robots is '{text}'. Give 1 to {Murals.Walls.Fleet.MaxRobots}."),
            _ => throw new InputException("Both --wall and --robots are given. Give one of them."),
        };

    /// <exception cref="InputException">Not exactly one of them is given, or the wall cannot be used.</exception>
    public FleetSettings RequiredFleet(ParseResult parsed, Settings settings) => Fleet(parsed, settings)
        ?? throw new InputException("There are no robots. Give --robots N for a row of them, or --wall FILE.");
}
