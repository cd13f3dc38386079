using GtgActors.Simulation.Faults;

namespace GtgActors.Testing.Chaos;

/// <summary>All that decides one trial, given the robot's settings.</summary>
/// <param name="Seed">Picks the artwork, and seeds the hardware's noise and the operator's delays.</param>
/// <param name="BeyondRepair">The kind of fault that the operator cannot mend, if any.</param>
public sealed record FaultSchedule(int Seed, ImmutableArray<ScheduledFault> Faults, FaultKind BeyondRepair = default)
{
    /// <summary>The file that it was read from, if any.</summary>
    public string? Scenario { get; init; }

    /// <summary>One robot paints jobs, and several paint a mural.</summary>
    public int Robots { get; init; } = 1;

    public Expectations Expect { get; init; } = new();

    public string Name => Path.GetFileNameWithoutExtension(Scenario) ?? $"seed {Seed}";

    /// <summary>The command line that runs it again.</summary>
    public string Replay(string? robotFile, string? rig = null)
    {
        List<string> words = Scenario is null
            ? [$"--first-seed {Seed}", .. Faults.Select(fault => $"--fault {fault}")]
            : [Quoted(Scenario)];
        if (Scenario is null && FaultCatalogue.Find(BeyondRepair) is { } entry)
            words.Add($"--beyond-repair {entry.Name}");
        if (Robots > 1)
            words.Insert(0, $"--robots {Robots}");
        if (rig is not null)
            words.Add($"--rig {rig}");
        if (robotFile is not null)
            words.Add($"--robot {Quoted(robotFile)}");
        return $"gtg chaos {string.Join(' ', words)}";
    }

    private static string Quoted(string path) => $"'{path.Replace("'", @"'\''")}'";
}
