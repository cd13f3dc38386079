namespace GtgActors.Protos;

public sealed partial class Job
{
    /// <summary>Whether the job has ended, and the robot has stopped moving for it.</summary>
    public bool IsOver => State is JobState.Completed or JobState.Cancelled or JobState.Failed && !Stopping;
}
