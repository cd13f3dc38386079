using Entry = GtgActors.Protos.JournalEntry.EventOneofCase;

namespace GtgActors.Motion.Jobs;

/// <summary>Puts journal entries into words, for the log and the stream of events.</summary>
public static class JobJournalText
{
    /// <param name="job">The job that the entry concerns, if any.</param>
    public static IEnumerable<(Severity Severity, string Text)> EventsOf(JournalEntry entry, JobRecord? job)
    {
        // A mural has hundreds of steps, so a step that goes well is logged only when it is submitted.
        if (job is { Submitted.Leased: true } && entry is { RunBegun.From: 0 } or { Finished.Failure: null })
            yield break;
        if (entry.RunEnded?.Spill is { } spill)
            yield return (Severity.Warning, Describe(spill));
        if (Sentence(entry) is { } sentence)
            yield return sentence;
    }

    public static string Describe(Spill spill) =>
        $"Paint may have landed off its path for up to {spill.Seconds:0.00} s "
        + $"from ({spill.At.X:0.000}, {spill.At.Y:0.000}) m, "
        + $"within x {spill.Min.X:0.00} to {spill.Max.X:0.00} and y {spill.Min.Y:0.00} to {spill.Max.Y:0.00}.";

    private static (Severity, string)? Sentence(JournalEntry entry) => entry.EventCase switch
    {
        Entry.Submitted when entry.Submitted.Leased => (Severity.Info, $"Next: {entry.Submitted.Name}."),
        Entry.Submitted => (Severity.Info, $"Queued {entry.Submitted.Name}."),
        Entry.Planned => (Severity.Info, "Planned."),
        Entry.RunBegun => (Severity.Info, $"Painting from {entry.RunBegun.From * Knots.Step:0.00} s."),
        Entry.RunEnded when entry.RunEnded is { Interruption: { } why, NeedsOperator: true } => Waiting(why),
        Entry.RunEnded when entry.RunEnded.Interruption is { } why => (Severity.Warning, $"{why.What} Recovering."),
        Entry.Paused => entry.Paused.Cause == Cause.Operator ? (Severity.Info, "Paused.") : Waiting(entry.Paused),
        Entry.Resumed => (Severity.Info, "Resumed."),
        Entry.Finished when entry.Finished.Failure is { } why => (Severity.Error, $"Failed. {why.What}"),
        Entry.Finished => (Severity.Info, $"{entry.Finished.State}."),
        Entry.CanMounted => (Severity.Info, $"Mounted {JobView.Describe(entry.CanMounted.Can)}."),
        Entry.CanRanDry =>
            (Severity.Info, $"The can ran dry. Going back to {entry.CanRanDry.BackTo * Knots.Step:0.00} s."),
        Entry.EmergencyStop => entry.EmergencyStop ? (Severity.Error, "E-stop.") : (Severity.Info, "E-stop cleared."),
        _ => null,
    };

    private static (Severity, string) Waiting(Advice why) => (Severity.Error, $"Paused. {why.What} {why.Remedy}");
}
