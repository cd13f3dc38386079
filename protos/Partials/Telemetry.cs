namespace GtgActors.Protos;

public sealed partial class Telemetry
{
    /// <summary>Whether every list has an entry for each winch.</summary>
    [Experimental("GTG9001")]
    public bool IsComplete =>
        (Length.Count, LengthRate.Count, Torque.Count, Winch.Count, Zero.Count) is (4, 4, 4, 4, 4)
        && (AxisError.Count, MotorError.Count, EncoderError.Count, ControllerError.Count) is (4, 4, 4, 4);

    /// <summary>False for the firmware of release 0.1.0, which neither learns nor explores.</summary>
    [Experimental("GTG9001")]
    public bool CanLearn => Friction.Count > 0;

    /// <summary>Whether the firmware is taking the carriage somewhere.</summary>
    [Experimental("GTG9001")]
    public bool IsUnderWay => Mode is Mode.Tensioning or Mode.Probing or Mode.Moving or Mode.Running or Mode.Stopping;

    /// <summary>Whether the carriage is under closed-loop control.</summary>
    [Experimental("GTG9001")]
    public bool IsInControl => Mode is Mode.Holding or Mode.Moving or Mode.Running or Mode.Stopping;

    /// <summary>Whether the winches pull on no cable: after power-up, a fault or an e-stop.</summary>
    [Experimental("GTG9001")]
    public bool IsDown => Mode is Mode.Idle or Mode.Halted or Mode.EmergencyStop;

    /// <summary>The mode as the API spells it, such as "emergency_stop".</summary>
    [Experimental("GTG9001")]
    public string ModeName => System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(Mode.ToString());

    /// <summary>Whether every cable has a zero, though a rebooted drive may have lost count of its turns.</summary>
    [Experimental("GTG9001")]
    public bool IsHomed => !Zero.Contains(Protos.Zero.None);

    /// <summary>Whether every cable's length is known, and with them the carriage's position.</summary>
    [Experimental("GTG9001")]
    public bool HasTrustedZeros => Zero.All(zero => zero == Protos.Zero.Trusted);
}
