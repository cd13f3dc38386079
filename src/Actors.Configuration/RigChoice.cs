using System.Globalization;
using GtgActors.Files;

namespace GtgActors.Configuration;

/// <summary>Which machine the simulator runs, as <c>--rig</c> names it.</summary>
public sealed record RigChoice
{
    /// <summary>The name of a built rig, before its seed.</summary>
    public const string BuiltName = "built";

    private const int LastSeed = 2_001_000_000;

    private readonly string name;

    private RigChoice(string name, int? seed = null) => (this.name, Seed) = (name, seed);

    public static RigChoice Reference { get; } = new("reference");

    public static RigChoice Measured { get; } = new("measured");

    public static RigChoice Default => Measured;

    /// <summary>Null unless the rig is a built one.</summary>
    public int? Seed { get; }

    public static RigChoice Built(int seed) => new(BuiltName, seed);

    /// <param name="text">Null for the default rig.</param>
    /// <exception cref="InputException">The text names no rig.</exception>
    public static RigChoice Parse(string? text) => text?.Split(':') switch
    {
        null => Default,
        ["reference"] => Reference,
        ["measured"] => Measured,
        [BuiltName, var digits] when int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var seed)
            && seed <= LastSeed => Built(seed),
        _ => throw new InputException(
            $"There is no rig '{text}'. Give reference, measured, or built:SEED with a seed from 0 to {LastSeed}."),
    };

    /// <summary>The rig of a fleet's robot, counted from 0. Built rigs take consecutive seeds.</summary>
    public RigChoice OfRobot(int index) => Seed is { } seed ? Built(seed + index) : this;

    public override string ToString() => Seed is null ? name : $"{name}:{Seed}";
}
