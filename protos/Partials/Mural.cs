namespace GtgActors.Protos;

public sealed partial class Mural
{
    /// <summary>Whether the mural has ended, and every robot that can be reached has stopped moving for it.</summary>
    public bool IsOver => State is JobState.Completed or JobState.Cancelled && !Stopping;

    /// <summary>The mural as the job API and the console show it.</summary>
    [Experimental("GTG9001")]
    public Job ToJob()
    {
        var job = new Job
        {
            Id = Id,
            Name = Name,
            State = State,
            Progress = Progress,
            DurationS = DurationS,
            RemainingS = RemainingS,
            DryRun = DryRun,
            Stopping = Stopping,
            Advice = Advice,
            Waiting = { Waiting.Select(part => part.Advice).OfType<Advice>().Distinct() },
            Spills = { Spills },
            Warnings = { Warnings },
            SubmittedUnixMs = SubmittedUnixMs,
            RequestId = RequestId,
        };
        if (HasPaintedLengthM)
            job.PaintedLengthM = PaintedLengthM;
        return job;
    }
}
