namespace GtgActors.Protos;

internal sealed partial class Refused
{
    public static Refused NotSimulated => new()
    {
        Reason = Types.Reason.NotNow,
        Message = "Faults are injected and mended only on a simulated robot that is connected. See 'gtg robot status'.",
    };
}
