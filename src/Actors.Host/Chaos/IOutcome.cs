using GtgActors.Simulation.Checking;

namespace GtgActors.Host.Chaos;

/// <summary>A trial of one robot or of a fleet, as a sweep sees it.</summary>
internal interface IOutcome
{
    /// <summary>Each fault that struck before the trial ended.</summary>
    IEnumerable<InjectedFault> Fired { get; }

    IEnumerable<string> Recoveries { get; }

    double SimulatedSeconds { get; }

    ImmutableArray<Violation> Judge();

    /// <param name="replay">The command that runs it again.</param>
    string Page(ImmutableArray<Violation> violations, string replay);
}
