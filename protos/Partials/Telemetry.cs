namespace GtgActors.Protos;

public sealed partial class Telemetry
{
    /// <summary>Whether every list has an entry for each winch.</summary>
    public bool IsComplete =>
        (Length.Count, LengthRate.Count, Torque.Count, Winch.Count, Zero.Count) is (4, 4, 4, 4, 4)
        && (AxisError.Count, MotorError.Count, EncoderError.Count, ControllerError.Count) is (4, 4, 4, 4);

    /// <summary>Whether the firmware is taking the carriage somewhere.</summary>
    public bool IsUnderWay => Mode is Mode.Tensioning or Mode.Probing or Mode.Moving or Mode.Running or Mode.Stopping;

    /// <summary>Whether the carriage is under closed-loop control.</summary>
    public bool IsInControl => Mode is Mode.Holding or Mode.Moving or Mode.Running or Mode.Stopping;

    /// <summary>The mode as the API spells it, such as "emergency_stop".</summary>
    public string ModeName => System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(Mode.ToString());

    public bool IsHomed => !Zero.Contains(Protos.Zero.None);
}
