using GtgActors.Simulation;

namespace GtgActors.Testing.Checking;

/// <summary>A job that the runtime acknowledged.</summary>
/// <param name="Colours">No other job uses these colours, so they identify its paint on the wall.</param>
/// <param name="Listed">Each entry for it in the queue at the end.</param>
public sealed record JobClaim(string Name, ImmutableArray<uint> Colours, ImmutableArray<Job> Listed);

/// <summary>
/// All that the checkers see of one robot's trial. What the runtime said is here only as claims, to be held against the
/// truth.
/// </summary>
/// <param name="Truths">The robot's true state at each millisecond.</param>
/// <param name="Undisturbed">The paint of the same jobs with no fault.</param>
public sealed record Evidence(RobotSpec Robot, RigSpec Rig, IReadOnlyList<Truth> Truths, Paintwork Undisturbed)
{
    public ImmutableArray<JobClaim> Jobs { get; init; } = [];

    /// <summary>When the operator read that the position was lost.</summary>
    public ImmutableArray<long> ToldLostMs { get; init; } = [];

    /// <summary>When the operator asked for motion, by resuming or homing.</summary>
    public ImmutableArray<long> ConsentsMs { get; init; } = [];

    /// <summary>Every fault that struck, and when.</summary>
    public ImmutableArray<(long TimeMs, InjectedFault Fault)> Struck { get; init; } = [];

    /// <summary>A fault that struck, and that the operator could not mend.</summary>
    public InjectedFault? BeyondRepair { get; init; }

    /// <summary>The last thing that the runtime asked of the operator.</summary>
    public string LastAdvice { get; init; } = "";

    public Paintwork Paint => field ??= Paintwork.Of(Truths);

    /// <summary>The paint, less the reported spills that landed while the can was closing.</summary>
    public Paintwork Deliberate => field ??= SpillExcuses.WithoutClosingSpills(this);

    public IEnumerable<Spill> ReportedSpills => Jobs.SelectMany(job => job.Listed).SelectMany(job => job.Spills);

    /// <summary>From a command to close the can until the last paint has truly landed.</summary>
    public long ClosingMs => SimulationClock.Ticks(Rig.Spray.CloseDelay + Rig.Spray.Jitter);
}
