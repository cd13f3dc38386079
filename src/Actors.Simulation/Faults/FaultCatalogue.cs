using System.Text.Json;

namespace GtgActors.Simulation.Faults;

/// <summary>The parts that a kind of fault can hit, such as the winches. They are numbered from 1.</summary>
/// <param name="Default">The target of a fault that names none: 1 for the first, or 0 for all of them.</param>
public sealed record FaultTarget(string Description, uint Count, uint Default)
{
    /// <summary>The targets' names; empty when they are given by number.</summary>
    public ImmutableArray<string> Names { get; private init; } = [];

    public static FaultTarget Named(params ImmutableArray<string> names) =>
        new($"one of {string.Join(", ", names)}", (uint)names.Length, 1) { Names = names };
}

/// <summary>The part of the system that a fault hits.</summary>
public enum FaultLayer
{
    Hardware,
    Host,
    Operator,
    Fleet,
}

/// <summary>What a fault's size measures, and its allowed range.</summary>
public sealed record FaultSize(string Description, double Min, double Max);

/// <summary>A kind of fault and its defaults. An infinite length lasts until an operator mends it.</summary>
public sealed record FaultEntry(
    FaultKind Kind, FaultTarget? Target, double DefaultLength, FaultSize? Size = null, double DefaultSize = 1)
{
    /// <summary>The name as a user types it, such as link-drop.</summary>
    public string Name { get; } = JsonNamingPolicy.KebabCaseLower.ConvertName(Kind.ToString());

    public FaultLayer Layer { get; init; }
}

/// <summary>Every fault that can be injected.</summary>
public static class FaultCatalogue
{
    /// <summary>The latest start and the longest length of a fault, in seconds: a week.</summary>
    public const double Longest = 7 * 24 * 3600;

    private const double UntilMended = double.PositiveInfinity;

    private static readonly FaultTarget Direction = new("1 (to the robot) or 2 (to the host)", 2, 0);
    private static readonly FaultTarget Bus = new("a bus, 1 or 2", 2, 0);
    private static readonly FaultTarget Drive = new("a drive, 1 (winches 1 and 2) or 2 (winches 3 and 4)", 2, 1);
    private static readonly FaultTarget Winch = new("a winch, 1 to 4", Knots.Winches, 1);
    private static readonly FaultTarget Write = FaultTarget.Named("lost", "stored");
    private static readonly FaultTarget WindDirection = FaultTarget.Named("along", "onto");

    private static readonly FaultTarget Actor = FaultTarget.Named(
        "control", "link", "winch-1", "winch-2", "winch-3", "winch-4", "spray", "estimator", "jobs", "status", "robot",
        "planner");

    private static readonly FaultSize Probability = new("a probability", 0, 1);

    public static ImmutableArray<FaultEntry> Entries { get; } =
    [
        new(FaultKind.LinkDrop, Direction, 2, Probability),
        new(FaultKind.LinkDelay, Direction, 2, new("a delay in seconds", 0, 60), 0.3),
        new(FaultKind.LinkCorrupt, Direction, 2, Probability, 0.001),
        new(FaultKind.LinkDuplicate, Direction, 2, Probability, 0.5),
        new(FaultKind.LinkCut, Direction, 2, Probability, 0.3),
        new(FaultKind.CanLoss, Bus, 1, Probability, 0.1),
        new(FaultKind.CanDead, Bus, 0.5),
        new(FaultKind.WinchError, Winch, SimulationClock.Tick),
        new(FaultKind.Watchdog, Winch, 0.02),
        new(FaultKind.DriveReboot, Drive, 1),
        new(FaultKind.EncoderSlip, Winch, 0.1, new("a length of cable in metres", -10, 10), 0.03),
        new(FaultKind.EncoderFreeze, Winch, 0.5),
        new(FaultKind.Snag, null, 0.5, new("a force in newtons", 0, 10_000), 200),
        new(FaultKind.Gust, WindDirection, 1, new("a force in newtons", -1000, 1000), 15),
        new(FaultKind.CableBreak, Winch, UntilMended),
        new(FaultKind.SprayRadio, null, 2),
        new(FaultKind.SprayBattery, null, UntilMended),
        new(FaultKind.SprayStuck, null, 2),
        new(FaultKind.TeensyReset, null, 0.3),
        new(FaultKind.Estop, null, UntilMended),
        new(FaultKind.Crash, Actor, SimulationClock.Tick) { Layer = FaultLayer.Host },
        new(FaultKind.HostStall, null, 2) { Layer = FaultLayer.Host },
        new(FaultKind.HostRestart, null, 2) { Layer = FaultLayer.Host },
        new(FaultKind.JournalFail, Write, 2) { Layer = FaultLayer.Host },
        new(FaultKind.Pause, null, 2) { Layer = FaultLayer.Operator },
    ];

    /// <summary>The faults of <see cref="Entries"/>, and those that only a fleet can have.</summary>
    public static ImmutableArray<FaultEntry> FleetEntries { get; } =
    [
        .. Entries,
        new(FaultKind.Partition, null, 10) { Layer = FaultLayer.Fleet },
        new(FaultKind.CoordinatorLoss, null, 10) { Layer = FaultLayer.Fleet },
        new(FaultKind.SharedJournalFail, Write, 5) { Layer = FaultLayer.Fleet },
    ];

    public static FaultEntry? Find(FaultKind kind) => FleetEntries.FirstOrDefault(entry => entry.Kind == kind);

    public static FaultEntry? Find(string name) =>
        FleetEntries.FirstOrDefault(entry => entry.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    public static FaultLayer? LayerOf(FaultKind kind) => Find(kind)?.Layer;

    /// <summary>The fault's length in seconds, or else its kind's default; at least one tick.</summary>
    public static double LengthOf(InjectedFault fault) =>
        Math.Max(fault.Length == 0 ? Find(fault.Kind)!.DefaultLength : fault.Length, SimulationClock.Tick);

    /// <summary>The name of the fault's target; null for a kind whose targets have no names.</summary>
    public static string? TargetNameOf(InjectedFault fault) =>
        Find(fault.Kind)?.Target?.Names.ElementAtOrDefault(Math.Max(0, (int)fault.Target - 1));

    /// <summary>Why this fault cannot be injected; null when it can.</summary>
    public static string? Problem(InjectedFault fault) => Find(fault.Kind) switch
    {
        null => "it has no known kind",
        { Target: null } entry when fault.Target != 0 => $"{entry.Name} takes no target",
        { Target: { } target } entry when fault.Target > target.Count =>
            $"the target of {entry.Name} is {target.Description}",
        { Size: null } entry when fault.Size != 0 => $"{entry.Name} takes no size",
        { Size: { } size } entry when !(fault.Size >= size.Min && fault.Size <= size.Max) =>
            $"the size of {entry.Name} is {size.Description}, from {size.Min} to {size.Max}",
        _ => fault.Length is >= 0 and <= Longest ? null : "its length must be from 1 ms to a week",
    };
}
