namespace GtgActors.Protos;

public sealed partial class Mural
{
    /// <summary>Whether the mural has ended, and every robot that can be reached has stopped moving for it.</summary>
    public bool IsOver => State is JobState.Completed or JobState.Cancelled && !Stopping;
}
