namespace GtgActors.Protos;

public sealed partial class Job
{
    /// <summary>Whether nothing more will happen to the job, or to the robot on its account.</summary>
    public bool IsOver => State is JobState.Completed or JobState.Cancelled or JobState.Failed && !Stopping;
}
