namespace GtgActors.Protos;

public sealed partial class Refused
{
    [Experimental("GTG9001")]
    public static Refused NotSimulated => NotNow(
        "Faults are injected and mended only on a simulated robot that is connected. See 'gtg robot status'.");

    [Experimental("GTG9001")]
    public static Refused BadInput(string message) => new() { Reason = Types.Reason.BadInput, Message = message };

    [Experimental("GTG9001")]
    public static Refused NotFound(string message) => new() { Reason = Types.Reason.NotFound, Message = message };

    [Experimental("GTG9001")]
    public static Refused NotNow(string message) => new() { Reason = Types.Reason.NotNow, Message = message };

    [Experimental("GTG9001")]
    public static Refused Limit(string message) => new() { Reason = Types.Reason.Limit, Message = message };

    [Experimental("GTG9001")]
    public static Refused Unavailable(string message) => new() { Reason = Types.Reason.Unavailable, Message = message };

    [Experimental("GTG9001")]
    public RefusedException ToException() => new(Reason, Message);
}
