namespace GtgActors.Protos;

public sealed partial class Work
{
    /// <summary>Whether the run begins in the middle of its leg, where the plan has the carriage in motion.</summary>
    [Experimental("GTG9001")]
    public bool NeedsRunUp => From > LegStart;
}
