using GtgActors.Host.Painting;
using GtgActors.Host.Results;
using GtgActors.Host.Simulated;
using GtgActors.Simulation.Checking;

namespace GtgActors.Host.Chaos.Fleets;

/// <summary>All that is known of a fleet's trial.</summary>
internal sealed record FleetOutcome(
    FaultSchedule Schedule, MuralEvidence Evidence, FleetBench Bench, FleetLog Log, FleetOperator Operator,
    IEnumerable<InjectedFault> Fired) : IOutcome
{
    public IEnumerable<string> Recoveries =>
    [
        .. Evidence.IsCompleted ? Operator.Waits : [],
        .. Operator.Mural.Tasks.Where(task => task.State == TaskState.Split).Take(1).Select(_ => "takeover"),
        .. Evidence.Collisions.Where(each => MuralChecks.IsExcused(each, Evidence)).Take(1)
            .Select(_ => "collision, excused"),
    ];

    public double SimulatedSeconds => Bench.TimeMs / 1000.0;

    public ImmutableArray<Violation> Judge() => [.. MuralChecks.Judge(Evidence)];

    public string Page(ImmutableArray<Violation> violations, string replay) => Markup.Page(
        Schedule.Name,
        violations.IsEmpty ? "Passed, on simulated robots." : "Failed, on simulated robots.",
        TrialPage.Findings(violations, replay),
        TrialPage.Wall(Evidence.Join(robot => robot.Paint), Evidence.Undisturbed, Operator.Mural.Spills),
        new MuralPage(Bench, Log).Story());
}
