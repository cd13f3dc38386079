using System.Globalization;
using GtgActors.Configuration;
using GtgActors.Files;

namespace GtgActors.Host.Options;

/// <summary>The options that say which robots share the wall.</summary>
internal static class WallOptions
{
    private static readonly Option<string> Wall = Text(
        "--wall", "FILE", "A wall file, with the robots' names, places and cans.");
    private static readonly Option<string> Robots = Text(
        "--robots", "N", "In place of --wall: a row of this many robots, named robot-1 onwards.");

    public static Option[] All => [Wall, Robots];

    /// <summary>Null when neither option is given.</summary>
    /// <param name="settings">The base, which each robot's own settings override.</param>
    /// <exception cref="InputException">Both are given, or the wall cannot be used.</exception>
    public static FleetSettings? Fleet(CommandRun run, Settings settings) => (run.Get(Wall), run.Get(Robots)) switch
    {
        (null, null) => null,
        ({ } path, null) => WallFile.Load(path, settings, run.RigOfRobot),
        (null, var text) => int.TryParse(text, CultureInfo.InvariantCulture, out var count)
            ? FleetSettings.Row(count, settings, run.RigOfRobot)
            : throw new InputException($"--robots is '{text}'. Give 1 to {Murals.Walls.Fleet.MaxRobots}."),
        _ => throw new InputException("Both --wall and --robots are given. Give one of them."),
    };

    /// <exception cref="InputException">Not exactly one of them is given, or the wall cannot be used.</exception>
    public static FleetSettings RequiredFleet(CommandRun run, Settings settings) => Fleet(run, settings)
        ?? throw new InputException("There are no robots. Give --robots N for a row of them, or --wall FILE.");
}
