using GtgActors.Simulation.Checking;

namespace GtgActors.Host.Chaos;

/// <summary>
/// All that is known of a trial. It holds every tick, so a sweep keeps only its <see cref="TrialSummary"/>.
/// </summary>
/// <param name="FirstKnotMs">When the schedule's clock began, on the robot's.</param>
internal sealed record TrialOutcome(FaultSchedule Schedule, Evidence Evidence, TrialLog Log, long FirstKnotMs) : IOutcome
{
    // Longer than any travel between two strokes of a piece, and shorter than any resume.
    private const int PauseMs = 1000;

    /// <summary>Seconds from the first fault until the paint truly stops, and until it lands again.</summary>
    public (double? Closes, double? Resumes) Reaction
    {
        get
        {
            if (Log.Fired is not [var (struckMs, _), ..])
                return default;
            var lastMs = struckMs;
            foreach (var truth in Evidence.Truths.Where(truth => truth.IsPainting && truth.TimeMs > struckMs))
            {
                if (truth.TimeMs - lastMs >= PauseMs)
                    return ((lastMs - struckMs) / 1000.0, (truth.TimeMs - struckMs) / 1000.0);
                lastMs = truth.TimeMs;
            }

            return ((lastMs - struckMs) / 1000.0, null);
        }
    }

    public IEnumerable<InjectedFault> Fired => Log.Fired.Select(each => each.Fault);

    public IEnumerable<string> Recoveries => Log.Recoveries;

    public double SimulatedSeconds => Evidence.Truths.Count / 1000.0;

    public string Page(ImmutableArray<Violation> violations, string replay) =>
        new TrialPage(this, violations).Render(replay);

    public ImmutableArray<Violation> Judge() =>
        [.. Checker.Judge(Evidence), .. Unmet(Schedule.Expect).Select(detail => new Violation("expectation", detail))];

    private static string Seconds(double? seconds) => seconds is null ? "never" : $"after {seconds:0.00} s";

    private IEnumerable<string> Unmet(Expectations expect)
    {
        var (completes, spills) = (JobChecks.AllCompleted(Evidence), Evidence.ReportedSpills.Count());
        if (expect.HasCompletes && expect.Completes != completes)
            yield return completes ? "The jobs were completed." : "The jobs were not completed.";
        foreach (var cause in expect.Causes.Except(Log.Reasons.Select(advice => advice.Cause)))
            yield return $"No stop had the cause {ApiJson.NameOf(cause)}.";
        if (expect.HasNeedsOperator && expect.NeedsOperator != Log.Deeds.Count > 0)
            yield return expect.NeedsOperator ? "No operator was needed." : "An operator was needed.";
        if (expect.HasMaxSpills && spills > expect.MaxSpills)
            yield return $"Spills reported: {spills}.";
        if (expect.HasClosesWithin && !(Reaction.Closes <= expect.ClosesWithin))
            yield return $"The paint stopped {Seconds(Reaction.Closes)}.";
        if (expect.HasResumesWithin && !(Reaction.Resumes <= expect.ResumesWithin))
            yield return $"Painting resumed {Seconds(Reaction.Resumes)}.";
    }
}
