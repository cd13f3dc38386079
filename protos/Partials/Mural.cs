namespace GtgActors.Protos;

public sealed partial class Mural
{
    /// <summary>Whether nothing more will happen to the mural, or to any robot in reach on its account.</summary>
    public bool IsOver => State is JobState.Completed or JobState.Cancelled && !Stopping;
}
