using GtgActors.Simulation.Faults;

namespace GtgActors.Testing.Checking;

/// <summary>Compares what the runtime says of its jobs with the paint on the wall.</summary>
internal static class JobChecks
{
    /// <summary>For how long a robot that is beyond repair must be seen to be still.</summary>
    public const int SafeMs = 3000;

    public static bool AllCompleted(Evidence evidence) =>
        evidence.Jobs.Length > 0 && evidence.Jobs.All(job => job.Listed is [{ State: JobState.Completed }, ..]);

    /// <summary>No acknowledged job is lost, or painted twice.</summary>
    public static Finding? Kept(Evidence evidence) => (
        from job in evidence.Jobs
        let share = job.Colours.Sum(evidence.Deliberate.LengthIn) / job.Colours.Sum(evidence.Undisturbed.LengthIn)
        let painted = job.Colours.Sum(evidence.Paint.LengthIn) / job.Colours.Sum(evidence.Undisturbed.LengthIn)
        let problem = job.Listed switch
        {
            [] => "is not in the queue",
            [_, _, ..] => $"is in the queue {job.Listed.Length} times",
            [{ State: JobState.Cancelled or JobState.Failed }] => "was dropped",
            [{ State: JobState.Completed }] when painted < 0.5 => $"is called complete with {painted:0%} of its paint",
            _ => share > 1.5 ? $"was painted {share:0.0} times over" : null,
        }
        where problem is not null
        select new Finding($"The job '{job.Name}' was acknowledged, and {problem}.")).FirstOrDefault();

    /// <summary>The jobs finish. Or a fault is beyond repair, and then the robot is safe and names it.</summary>
    public static Finding? Progress(Evidence evidence)
    {
        if (AllCompleted(evidence))
            return null;
        var said = evidence.LastAdvice.Length == 0 ? "It asked for nothing." : $"It last said: {evidence.LastAdvice}";
        if (evidence.BeyondRepair is not { } fault)
            return new Finding($"The faults ended and the operator did as asked, but the work is not finished. {said}");
        return AdviceKeywords.PointsAt(evidence.LastAdvice, fault)
            ? MotionChecks.FirstMotion([.. evidence.Truths.TakeLast(SafeMs)], evidence)
            : new Finding($"The runtime never pointed at the {FaultCatalogue.Find(fault.Kind)!.Name}. {said}");
    }
}
