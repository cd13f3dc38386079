using GtgActors.Testing.Checking;
using GtgActors.Testing.Operators;

namespace GtgActors.Testing.Chaos;

/// <summary>All that is known of a trial. It holds every tick, so a sweep keeps only a summary of it.</summary>
/// <param name="Robots">The evidence about each robot.</param>
/// <param name="Mural">The evidence about the fleet; null for one robot.</param>
public sealed record TrialOutcome(
    FaultSchedule Schedule, ImmutableArray<Evidence> Robots, MuralEvidence? Mural, Harness Harness, HarnessLog Log,
    ScriptedOperator Operator)
{
    // A gap in the paint this long is a stop. It is longer than any travel in the samples, and shorter than any resume.
    private const int PauseMs = 1000;

    /// <inheritdoc cref="TrialWork.IsSubstitute"/>
    public bool IsSubstitute { get; init; }

    public bool IsCompleted => JobChecks.AllCompleted(Robots[0]);

    /// <summary>The paint of all the robots together.</summary>
    public Paintwork Paint => Mural?.Join(robot => robot.Paint) ?? Robots[0].Paint;

    /// <summary>A name for each kind of trouble that the work came back from.</summary>
    public IEnumerable<string> Recoveries =>
        Mural?.Collisions.Any(collision => MuralChecks.IsExcused(collision, Mural)) == true
            ? Operator.Recoveries.Append("collision, excused")
            : Operator.Recoveries;

    public double SimulatedSeconds => Robots[0].Truths.Count / 1000.0;

    /// <summary>Seconds from the first fault until its robot's paint truly stops, and until it lands again.</summary>
    public (double? Closes, double? Resumes) Reaction
    {
        get
        {
            if (Log.Fired is not [var (fault, struckMs, _), ..])
                return default;
            var lastMs = struckMs;
            var truths = Robots[fault.RobotIndex].Truths;
            foreach (var truth in truths.Where(each => each.IsPainting && each.TimeMs > struckMs))
            {
                if (truth.TimeMs - lastMs >= PauseMs)
                    return ((lastMs - struckMs) / 1000.0, (truth.TimeMs - struckMs) / 1000.0);
                lastMs = truth.TimeMs;
            }

            return ((lastMs - struckMs) / 1000.0, null);
        }
    }

    /// <summary>Every rule that the trial broke, and every expectation of its scenario that it did not meet.</summary>
    public ImmutableArray<Violation> Judge() =>
    [
        .. Mural is null ? Checker.Judge(Robots[0]) : Checker.Judge(Mural),
        .. Unmet(Schedule.Expect).Select(detail => new Violation("expectation", detail)),
    ];

    private static string Seconds(double? seconds) => seconds is null ? "never" : $"after {seconds:0.00} s";

    private IEnumerable<string> Unmet(Expectations expect)
    {
        var spills = Robots[0].ReportedSpills.Count();
        if (expect.HasCompletes && expect.Completes != IsCompleted)
            yield return IsCompleted ? "The jobs were completed." : "The jobs were not completed.";
        foreach (var cause in expect.Causes.Except(Operator.Stops.Select(advice => advice.Cause)))
            yield return $"No stop had the cause {ApiJson.NameOf(cause)}.";
        if (expect.HasNeedsOperator && expect.NeedsOperator != Operator.Interventions.Count > 0)
            yield return expect.NeedsOperator ? "No operator was needed." : "An operator was needed.";
        if (expect.HasMaxSpills && spills > expect.MaxSpills)
            yield return $"Spills reported: {spills}.";
        if (expect.HasClosesWithin && !(Reaction.Closes <= expect.ClosesWithin))
            yield return $"The paint stopped {Seconds(Reaction.Closes)}.";
        if (expect.HasResumesWithin && !(Reaction.Resumes <= expect.ResumesWithin))
            yield return $"Painting resumed {Seconds(Reaction.Resumes)}.";
    }
}
