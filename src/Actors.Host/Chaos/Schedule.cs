using GtgActors.Protos;
using GtgActors.Simulation.Faults;

namespace GtgActors.Host.Chaos;

/// <summary>All that decides one trial, given the robot's settings.</summary>
/// <param name="Seed">Picks the piece, and the luck of the hardware and the operator.</param>
/// <param name="BeyondRepair">The kind of fault that the operator cannot mend, if any.</param>
internal sealed record Schedule(int Seed, ImmutableArray<ScheduledFault> Faults, FaultKind BeyondRepair = default)
{
    public string Name { get; init; } = $"seed {Seed}";

    public Expectations Expect { get; init; } = new();

    /// <summary>The arguments of <c>gtg chaos</c> that run it again.</summary>
    public IEnumerable<string> Arguments =>
    [
        $"--first-seed {Seed}",
        .. Faults.Select(fault => $"--fault {fault}"),
        .. FaultCatalogue.Find(BeyondRepair) is { } entry ? [$"--beyond-repair {entry.Name}"] : Array.Empty<string>(),
    ];
}
